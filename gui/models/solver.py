"""Keeps a storyboard in step with the document."""

import gc
from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf
from time import perf_counter

import numpy as np
from PySide6.QtCore import QObject, Signal

from animations.methods import board_for
from animations.scenes.storyboard import Storyboard
from engine.basics.collector import MANY_OBJECTS, collector_paused
from engine.basics.errors import Incomplete, InputError
from engine.basics.progress import Progress, portion, silent
from engine.instances.instance import Instance
from engine.instances.layout import with_layout
from engine.methods import blank_run, problem_of, solve, with_optimum
from engine.runs.layouts import has_own_layout, laid_out, may_go_by_forest
from engine.runs.run import Infeasible, Run
from gui.models.document import Document
from gui.models.worker import Worker

_MOST_WORK_AT_ONCE = 450  # About a frame or two. More goes to the worker.
_QUICK = 0.05  # Seconds.


@dataclass(frozen=True)
class Outcome:
    board: Storyboard
    obstacle: str = ""  # Why there is no solution, if there is none.
    seconds: float = inf


def with_positions(instance: Instance, progress: Progress = silent) -> Instance:
    """A graph without coordinates may be laid out by its run's forest, and then it has to be solved first."""
    if has_own_layout(problem_of(instance), instance):
        return replace(instance, xy=laid_out(blank_run(instance)).case.xy)
    if not may_go_by_forest(instance):
        return with_layout(instance, progress)
    case = laid_out(
        _run_of(instance, portion(progress, 0.0, 0.5))[0], progress=portion(progress, 0.5, 0.5)
    ).case
    return replace(instance, xy=case.xy[: instance.n], by_forest=case.by_forest)


def outcome_of(instance: Instance, progress: Progress = silent, sketch: bool = False) -> Outcome:
    start = perf_counter()
    run, obstacle = _run_of(instance, portion(progress, 0.0, 0.9))
    with collector_paused(instance.n > MANY_OBJECTS):
        return Outcome(board_for(run, portion(progress, 0.9, 0.1), sketch), obstacle, perf_counter() - start)


def _run_of(instance: Instance, progress: Progress) -> tuple[Run, str]:
    """As far as it gets, and why it gets no further."""
    try:
        return solve(instance, progress), ""
    except Incomplete:
        return blank_run(instance), ""
    except Infeasible as error:
        return error.run or blank_run(instance), str(error)
    except InputError as error:
        return blank_run(instance), str(error)


class Solver(QObject):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.worker, self.exact_worker = Worker(self), Worker(self)
        self.outcome = Outcome(board_for(blank_run(document.instance)))
        self.stopped = False  # The user cancelled, and nothing has been edited since.
        self._solved = False
        self.level: int | None = None  # The level of a plan whose own run is open,
        self._inner: Storyboard | None = None  # and that run.
        self._lens: Callable[[Storyboard], Storyboard] = lambda board: board
        self._seen: Storyboard | None = None
        document.replaced.connect(self._forget_level)
        document.replaced.connect(self._show_unsolved)
        self._in_a_drag = False
        document.changed.connect(self._spare_old_objects)
        document.changed.connect(self.solve)
        self.worker.ticked.connect(self._drop_stale_picture)

    @property
    def board(self) -> Storyboard:
        """What the window shows: the run, or what the mode makes of it."""
        return self._seen or self.own_board

    @property
    def own_board(self) -> Storyboard:
        return self._inner or self.outcome.board

    @property
    def current(self) -> bool:
        """Whether the storyboard is the run of the document as it now is."""
        return self._solved and self.outcome.board.run.instance is self._document.instance

    def solve(self) -> None:
        instance, self.stopped = self._document.instance, False
        self.exact_worker.cancel()
        if self._document.dragging and self.worker.busy:
            return  # Cancelling at every move would show nothing until the drag ends.
        self.worker.cancel()
        run, sketch = self.outcome.board.run, self._document.dragging
        if self._solved and run.certificate and not run.case.annexes and _same_costs(run.instance, instance):
            case = replace(run.case, xy=instance.xy, by_forest=instance.by_forest)
            self._show(Outcome(board_for(replace(run, instance=instance, case=case), sketch=sketch)))
        elif self._is_quick(instance):
            self._show(outcome_of(instance, sketch=sketch))
        else:
            self.worker.start("Solving", lambda progress: outcome_of(instance, progress, sketch), self._show)

    def _spare_old_objects(self) -> None:
        """Each move leaves a storyboard to be collected. A search of all older objects too would stall the drag."""
        if self._document.dragging and not self._in_a_drag:
            gc.freeze()
        elif self._in_a_drag and not self._document.dragging:
            gc.unfreeze()
        self._in_a_drag = self._document.dragging

    def look_through(self, lens: Callable[[Storyboard], Storyboard]) -> None:
        before, self._lens = self.board, lens
        self._seen = lens(self.own_board)
        if self.board is not before:
            self.changed.emit()

    def open_level(self, level: int | None) -> None:
        self.exact_worker.cancel()
        self.level = level
        self._show(self.outcome)

    def _forget_level(self) -> None:
        self.level = None

    def find_optimum(self, then: Callable[[], None]) -> None:
        run = self.own_board.run

        def done(board: Storyboard) -> None:
            self._swap(board)
            then()

        self.exact_worker.start(
            "Looking for the optimum", lambda progress: board_for(with_optimum(run, progress=progress)), done
        )

    def forget_optimum(self) -> None:
        self._swap(board_for(replace(self.own_board.run, exact=None)))

    def _swap(self, board: Storyboard) -> None:
        if self._inner:
            self._inner = board
        else:
            self.outcome = replace(self.outcome, board=board)
        self._seen = self._lens(self.own_board)
        self.changed.emit()

    def _is_quick(self, instance: Instance) -> bool:
        """Whether solving is sure to take no more than a few frames. If that is hard to tell, the last run does."""
        if (work := problem_of(instance).work(instance)) is not None:
            return work <= _MOST_WORK_AT_ONCE
        last = self.outcome.board.run.instance
        alike = (last.problem, last.params, last.n) == (instance.problem, instance.params, instance.n)
        return alike and self.outcome.seconds < _QUICK

    def stop(self) -> None:
        if self.worker.busy:
            self.worker.cancel()
            self.stopped = True
            self._show_unsolved()

    def _show(self, outcome: Outcome) -> None:
        self.outcome, self._solved = outcome, True
        self._inner = outcome.board.opened(self.level) if self.level else None
        self.level = self.level if self._inner else None
        self._seen = self._lens(self.own_board)
        self.changed.emit()
        if not self.current:
            self.solve()

    def _show_unsolved(self) -> None:
        self._inner = None
        with collector_paused(self._document.instance.n > MANY_OBJECTS):
            self.outcome, self._solved = Outcome(board_for(blank_run(self._document.instance))), False
        self._seen = self._lens(self.own_board)
        self.changed.emit()

    def _drop_stale_picture(self) -> None:
        """The old run stays for a moment, and during a drag, so that the picture does not flicker."""
        stale = self.outcome.board.run.instance is not self._document.instance
        if self.worker.slow and stale and not self._document.dragging:
            self._show_unsolved()


def _same_costs(old: Instance, new: Instance) -> bool:
    """True when vertices have merely moved in a graph whose costs are all given, or ignored."""
    same_task = (old.ids, old.problem, old.params) == (new.ids, new.problem, new.params)
    problem = problem_of(new)
    is_measured = (new.costs_follow_positions and problem.heeds_costs) or problem.heeds_drawing(new)
    if old.edges is not new.edges or is_measured or not same_task:
        return False
    names = {*old.attributes, *new.attributes}
    return all(np.array_equal(old.attribute(name, -1), new.attribute(name, -1)) for name in names)
