"""All of one window's models, wired together."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal

from animations.scenes.remarks import remembering
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from engine.editing import edits
from engine.instances.instance import Instance, Link
from engine.methods import all_problems
from engine.runs.layouts import laid_out
from gui.models.activity import Activity, Choice, Prompt
from gui.models.camera import Camera
from gui.models.course import Course
from gui.models.document import Aside, Document, plain_remarks
from gui.models.editor import ADD_EDGE, ADD_POINT, MOVE, Editor
from gui.models.guide import Guide
from gui.models.lectern import Lectern
from gui.models.player import Player
from gui.models.predict import Predict
from gui.models.preferences import Preferences
from gui.models.prove import Prove
from gui.models.recovery import Recovery, Work
from gui.models.rival import Rival
from gui.models.solver import Solver
from gui.models.worker import Worker

_MOST_FOR_ALL_PAIRS = 8  # Among more points, a click between two could mean too many edges.


class Workspace(QObject):
    noticed = Signal()
    activity_changed = Signal()  # Another mode, or news from the present one.

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.preferences = Preferences(settings)
        self.document = Document(edits.empty(next(iter(all_problems()))))
        self.notice = ""  # Said once, until the next edit or step.
        self.recovery = Recovery(self.document, Path(settings.fileName()).parent / "recovery", self._unsaved)
        self.held: Aside | None = None  # Unsaved work that made way for a sample while presenting.
        self.recovery.troubled.connect(self.tell)
        self.studying = False  # The LP is in view, so a click only picks.
        self.document.changed.connect(lambda: self.tell(" ".join(plain_remarks(self.document.instance))))
        self.editor = Editor(self.document)
        self.solver = Solver(self.document)
        self.solver.changed.connect(self._forget_picks)
        self.document.remember = lambda instance: remembering(instance, self.solver.outcome.board)
        self.player = Player(self.solver)
        self.camera = Camera(self.solver, self.player)
        self.player.moved.connect(self._unlight_across_phases)
        self._phase = 0
        self.loader = Worker(self)
        self._step_in_plan = 0
        self.document.replaced.connect(lambda: self.player.seek(0))
        self.document.replaced.connect(self.camera.fit)
        self.player.driven.connect(self._start_watching)
        self.guide, self.predict = (
            Guide(self.document, self.solver, self.player),
            Predict(self.solver, self.player),
        )
        self.prove, self.course = Prove(self.guide), Course(settings)
        self._left_at = 0.0  # In the run while its proof is on show, and the other way round.
        self.guide.mode_wanted.connect(self._change_for_the_lesson)
        self.guide.turned.connect(self._note_progress)
        self.document.replaced.connect(self._forget_place)
        self.activity: Activity = self.guide
        self.modes: dict[str, Activity] = {}
        self.add_mode("watch", self.guide)
        self.add_mode("predict", self.predict)
        self.add_mode("prove", self.prove)
        self.rival = Rival(self.solver, self.player)
        self.rival.changed.connect(self._share_camera)
        self.solver.changed.connect(self._restart_activity)
        self.solver.changed.connect(self._keep_moats_in_sight)
        self.document.replaced.connect(lambda: self.rival.show(None))
        self.document.replaced.connect(self._watch_a_lesson)
        self.preferences.changed.connect(self._follow_preferences)
        self.document.history.indexChanged.connect(lambda _: self.guide.changed.emit())
        self._shown = self.document.instance
        self.document.changed.connect(self._refit_after_a_large_change)
        self.lectern = Lectern(self.document, self.solver, self.player)
        self.lectern.mode_wanted.connect(lambda mode: self.do(self.modes[mode]))
        self.lectern.leaving.connect(self.end_what_if)
        self.lectern.changed.connect(self.recovery.schedule)
        self.lectern.changed.connect(self._follow_part)

    @property
    def board(self) -> Storyboard:
        return self.solver.board

    @property
    def theme(self) -> Theme:
        return self.preferences.theme

    @property
    def workers(self) -> tuple[Worker, ...]:
        of_modes = (worker for activity in self.modes.values() for worker in activity.workers)
        return self.loader, self.solver.worker, self.solver.exact_worker, self.rival.worker, *of_modes

    @property
    def watching(self) -> bool:
        return self.activity is self.guide

    @property
    def modified(self) -> bool:
        return self.lectern.modified if self.lectern.active else self.document.modified

    @property
    def presenting(self) -> bool:
        return self.guide.for_a_class

    def present(self, on: bool) -> None:
        if on:
            self.document.keep_edits()
        taken_back = self.end_what_if()
        self.guide.offer, self.guide.for_a_class = None, on
        self.guide.changed.emit()
        self.activity_changed.emit()
        if taken_back:
            self.tell("What you tried while presenting is put back. Redo brings it again.")

    def end_what_if(self) -> bool:
        return self.presenting and self.document.take_back_what_ifs()

    def add_mode(self, name: str, activity: Activity) -> None:
        self.modes[name] = activity
        activity.changed.connect(self.activity_changed)

    def do(self, activity: Activity) -> None:
        if activity is self.activity:
            return
        self.activity.end()
        self.player.pause()
        self.rival.show(None)
        self.camera.also = None
        self.editor.use(MOVE)
        self.editor.select()
        self.editor.point_at(None)
        self.guide.offer, turning = None, self.prove in (self.activity, activity)
        self.activity, position = self.guide, self.player.position
        if self.board.run.exact:
            self.solver.forget_optimum()
        self.solver.exact_worker.cancel()
        self.guide.end()
        before = self.board
        self.solver.look_through(activity.lens)
        if turning:
            self.player.seek(self._left_at)
            self._left_at = position
        if self.board is not before:
            self.camera.fit()
        self.activity, self.guide.task = activity, None if activity.plays else self.guide.task
        self._restart_activity()

    def prompt(self) -> Prompt | None:
        """What the strip under the picture shows."""
        own = self.activity.prompt()
        return self.guide.task_prompt(self.activity, own) if own and self.guide.task else own

    @property
    def known(self) -> int | None:
        """While a question is open, the last step of which anything may be shown."""
        if self.activity in (self.guide, self.prove) and self.guide.asking:
            return self.player.step
        return self.player.limit

    def links_on_show(self) -> Sequence[Link]:
        """Among points, where the other edges are not drawn."""
        if self.activity is self.predict and self.predict.asking:
            return self.predict.asking.candidates
        case = self.board.run.case
        if self.guide.asking and case.edges is None and case.n <= _MOST_FOR_ALL_PAIRS:
            return [Link(u, v, 0.0) for u, v in combinations(range(case.n), 2)]
        inspector = self.board.inspector if self.watching else None
        return inspector.links_near(self.player.position, None) if inspector else ()

    def tell(self, notice: str) -> None:
        self.notice = notice
        self.noticed.emit()

    def switch_problem(self, name: str) -> None:
        self.document.switch_problem(name)
        instance, tools = self.document.instance, self.editor.marking_tools
        problem = self.document.problem
        if not (tools and self.watching and instance.n and (advice := problem.advice(instance))):
            return
        if "draw edges" in advice:
            self.editor.use(ADD_EDGE)
        else:
            self.editor.use("penalty" if problem.has_penalties else tools[0])

    def replace_points(self, text: str, instance: Instance) -> None:
        self.document.edit(text, instance)
        self.player.seek(0)

    def lay_out(self, layout: str) -> None:
        """Gives a graph new positions, as an edit."""
        instance, run = self.document.instance, self.solver.outcome.board.run

        def done(laid: Instance) -> None:
            if self.document.instance is instance:
                self.document.edit(
                    "Change layout", replace(instance, xy=laid.xy[: instance.n], by_forest=laid.by_forest)
                )

        self.loader.start("Laying out", lambda progress: laid_out(run, layout, progress).case, done)

    def stop_work(self) -> None:
        """Cancels the job whose progress is showing."""
        busy = next((worker for worker in self.workers if worker.busy), None)
        if busy is self.solver.worker:
            self.solver.stop()
        elif busy:
            busy.cancel()

    def shut_down(self) -> None:
        self.document.history.blockSignals(True)  # It signals once more as it is destroyed.
        self.recovery.shut_down()
        self.player.pause()
        self.camera.rest()
        for worker in self.workers:
            worker.shut_down()

    def toggle_level(self) -> None:
        """Opens the run that this step of a plan sums up, or goes back to the plan."""
        if self.solver.level is None:
            self._step_in_plan = self.player.step
            self.solver.open_level(self.board.inner(self.player.step))
        else:
            self.solver.open_level(None)
        self.player.seek(0 if self.solver.level else self._step_in_plan)
        self.camera.fit()

    def compare(self) -> None:
        """Shows the optimum beside the finished run, or hides it again."""
        if self.board.run.exact:
            self.solver.forget_optimum()
        else:
            self.solver.find_optimum(self._show_comparison)

    def _unsaved(self) -> Work | None:
        if self.held:
            return Work(self.held.instance, self.held.source, self.held.path is not None)
        if not self.modified:
            return None
        if self.lectern.active:
            return Work(self.lectern.lecture, self.lectern.path, True)
        return Work(self.document.instance, self.document.source, self.document.path is not None)

    def _follow_part(self) -> None:
        lectern, part = self.lectern, self.lectern.part
        self.guide.onward = None
        if part:
            place = (lectern.index + 1) % len(lectern.parts)
            self.guide.onward = Choice(
                "Next part" if place else "From the start", partial(lectern.show, place)
            )
        if self.guide.muted != (muted := bool(part and not part.remarks)):
            self.guide.muted = muted
            self._restart_activity()

    def _show_comparison(self) -> None:
        self.player.seek(self.player.last)
        self.tell(self.board.run.exact.note if self.board.run.exact else "")

    def _unlight_across_phases(self) -> None:
        replay = self.board.replay
        phase = replay.phase_number(replay.at(self.player.position).settled) if replay.phased else 0
        if phase != self._phase:
            self._phase = phase
            self._forget_picks()

    def _forget_picks(self) -> None:
        self.editor.light(None)
        self.editor.pick(None)

    def _change_for_the_lesson(self, mode: str) -> None:
        if mode in self.modes:
            self.do(self.modes[mode])
        if self.guide.task:
            self.activity.set_task(self.guide.task.ask)

    def _note_progress(self, page: int, finished: bool) -> None:
        if not self.presenting:
            self.course.note(self.document.instance.title, page, finished)

    def _forget_place(self) -> None:
        self._left_at = 0.0

    def _watch_a_lesson(self) -> None:
        if self.document.instance.lesson or not self.document.instance.n or self.activity is self.prove:
            self.do(self.guide)
            self.player.seek(0)
            self._forget_place()
            self.editor.use(MOVE if self.document.instance.n else ADD_POINT)

    def _restart_activity(self) -> None:
        self.activity.begin()
        self.activity_changed.emit()

    def _share_camera(self) -> None:
        rival, camera = self.rival, self.camera
        camera.also = (
            (lambda: board.framed(rival.position, camera.follow)) if (board := rival.board) else None
        )
        if self.rival.board and not self.document.dragging:
            self.camera.take_in_moats()

    def _keep_moats_in_sight(self) -> None:
        """With another tool the user is still placing things, and the picture must hold still."""
        if self.editor.tool == MOVE and self.player.position and not self.document.dragging:
            self.camera.take_in_moats()

    def _follow_preferences(self) -> None:
        self.player.instant = self.camera.instant = not self.preferences.shows("motion")
        if self.camera.follow != self.preferences.layers.follow:
            self.camera.follow = self.preferences.layers.follow
            self.camera.fit()

    def _start_watching(self) -> None:
        if not self.document.dragging:
            self.camera.keep_up()
        if self.notice:
            self.tell("")

    def _refit_after_a_large_change(self) -> None:
        old, new = self._shown, self.document.instance
        self._shown = new
        moved = old.n == new.n > 2 and old.edges is new.edges and (old.xy != new.xy).any(axis=1).all()
        # Other points altogether: a random instance or a new layout, or the undoing of one.
        if old.title != new.title or (moved and not self.editor.vertices):
            self.camera.fit()
        elif (old.problem, old.metric) != (new.problem, new.metric):
            self.camera.refit()
