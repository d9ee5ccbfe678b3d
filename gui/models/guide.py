"""Leads through the instance's remarks: at the steps of its run, through its tasks, and into its proof."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Signal

from animations.scenes.proof_board import ProofBoard
from animations.scenes.remarks import lesson_on, step_of
from engine.basics.wording import count
from engine.editing.configure import configure
from engine.editing.lesson import Lesson, fingerprint, lesson_of
from engine.instances.instance import Remark
from gui.models.activity import Activity, Choice, Prompt
from gui.models.document import Document
from gui.models.player import Player
from gui.models.replies import Replies
from gui.models.solver import Solver
from sample_instances import course, neighbour


class _Detour(NamedTuple):
    """The student is trying what a remark suggested."""

    page: int
    fingerprint: str


class Guide(Activity):
    """A page is a remark's place in the lesson. The playhead says which shows, unless its step has several."""

    next_wanted = Signal()
    mode_wanted = Signal(str)
    tab_wanted = Signal(str)
    turned = Signal(int, bool)  # To this page, and whether that finishes the lesson.

    def __init__(self, document: Document, solver: Solver, player: Player) -> None:
        super().__init__()
        self._document, self._solver, self._player = document, solver, player
        self.lesson = Lesson((), ())
        self.offer: Prompt | None = None  # Shown in place of a lesson, until another instance is opened.
        self.onward: Choice | None = None  # After the last remark, in place of the next sample.
        self.for_a_class = self.muted = False  # The first shows the remarks and nothing about them.
        self._whole: tuple[Remark, ...] = ()  # The lesson before an edit hid some of it,
        self._left_at = 0  # and the page of it that was last on show.
        self._replies = Replies(document.instance, self.changed.emit)
        self._page, self._told = 0, (-1, False)
        self._detours: list[_Detour] = []
        self._pending: int | None = None  # To turn to, once the instance is solved.
        self.task: Remark | None = None  # The one that the student is at, in another mode.
        document.replaced.connect(self._start_again)
        player.moved.connect(self._note_progress)
        self.changed.connect(self._note_progress)

    def begin(self) -> None:
        instance = self._solver.board.run.instance
        self.lesson = Lesson((), ()) if self.muted else lesson_on(self._solver.board)
        if self._remarks and self._remarks != self._whole and not self._is_cut_short:
            self._whole, self._replies = self._remarks, Replies(instance, self.changed.emit)
            self._detours = [
                _Detour(page, fingerprint(configure(instance, None, dict(remark.suggests))))
                for page, remark in enumerate(self._remarks)
                if remark.suggests
            ]
        self._player.stops = sorted({step for step in self._steps() if step is not None})
        if self._pending is not None and self._solver.current and self.lesson.current:
            page, self._pending = self._pending, None
            self.turn_to(min(page, len(self._remarks) - 1), at_once=True)

    def end(self) -> None:
        self._player.stops = []

    def resume(self, page: int) -> None:
        self._pending = page
        self.begin()

    @property
    def _remarks(self) -> tuple[Remark, ...]:
        return self.lesson.current

    @property
    def _is_cut_short(self) -> bool:
        return bool(self.lesson.outdated) and len(self._remarks) < len(self._whole)

    @property
    def page(self) -> int | None:
        here = [page for page, step in enumerate(self._steps()) if step == self._player.position]
        return self._page if self._page in here else min(here, default=None)

    @property
    def remark(self) -> Remark | None:
        return None if self.page is None else self._remarks[self.page]

    @property
    def asking(self) -> Remark | None:
        """The question that is on show and unanswered."""
        remark = self.remark
        return remark if remark and self._replies.is_open(remark) else None

    def point(self, *vertices: int) -> None:
        if self.asking:
            self._replies.point(self.asking, frozenset(vertices))

    def turn_to(self, page: int, at_once: bool = False) -> None:
        remark, self._page, self.task = self._remarks[page], page, None
        was_proving = self._proving
        self.mode_wanted.emit("prove" if remark.proof else "watch")
        step = self._steps()[page] or 0
        if at_once or step <= self._player.position or was_proving != self._proving or remark.is_task:
            self._player.seek(step)
        elif remark.proof:
            self._player.go_to(step)
        else:
            self._player.play_to(step)
        if remark.tab:
            self.tab_wanted.emit(remark.tab)
        if remark.is_task and self._replies.is_open(remark):
            self.task = remark
            self.mode_wanted.emit("try")
        self.changed.emit()

    def prompt(self) -> Prompt | None:
        if self.offer:
            return self.offer
        if self.lesson.outdated and (detour := self._on_a_detour()):
            return detour
        if (page := self.page) is None:
            if self.for_a_class:  # The strip keeps its room, so that the picture holds still.
                return Prompt("", "", tone="blank") if self._player.stops or self.lesson.outdated else None
            if self._is_cut_short or not self._remarks:
                return self._after_an_edit() if self.lesson.outdated else None
            return self._between()
        remark, usual = self._remarks[page], self._plain(page)
        if remark.is_task and self._replies.is_open(remark):
            return replace(usual, choices=(Choice("Start the task", partial(self.turn_to, page)),))
        if remark.suggests:
            text = ", ".join(f"{name}: {value}" for name, value in remark.suggests)
            text = text.capitalize() if len(remark.suggests[0][0]) > 1 else text  # k is not K.
            return replace(
                usual,
                choices=(Choice(text, partial(self._try, page)),),
                asides=(*usual.asides, *(replace(each, text="Skip") for each in usual.choices)),
            )
        return self._replies.prompt(remark, usual)

    def task_prompt(self, activity: Activity, own: Prompt) -> Prompt:
        assert self.task is not None
        return self._replies.task_prompt(self.task, self._plain(self._page), activity, own)

    def click_on(self) -> bool:
        """A clicker shows the answer, and turns the pages of a step."""
        page, steps = self.page, self._steps()
        if page is None or self._player.moving:
            return False
        if self.asking:
            self._replies.show_answer(self.asking)
            return True
        if more := steps[page + 1 : page + 2] == [steps[page]]:
            self._page = page + 1
            self.changed.emit()
        return more

    @property
    def _proving(self) -> bool:
        return isinstance(self._solver.board, ProofBoard)

    def _steps(self) -> list[int | None]:
        """Each page's, or None if it is not in the storyboard that is on show."""
        return [step_of(remark, self._solver.board) for remark in self._remarks]

    def _heading(self, page: int, pages: int) -> str:
        return "" if self.for_a_class else f"{self._lesson_name}, page {page + 1} of {pages}"

    @property
    def _lesson_name(self) -> str:
        titles, own = [sample.title for sample in course()], self._document.instance.title
        return f"Lesson {titles.index(own) + 1}" if own in titles else "Lesson"

    def _plain(self, page: int) -> Prompt:
        text = self._document.instance.worded(self._remarks[page].text)
        if self.for_a_class:
            return Prompt("", text)
        back = (Choice("Back", partial(self.turn_to, page - 1, True)),) if page else ()
        if (
            self._is_cut_short and self._lesson_name != "Lesson"
        ):  # In the course, it outlived an edit that others did not.
            return replace(self._after_an_edit(), text=text)
        return Prompt(self._heading(page, len(self._remarks)), text, self._onward(page + 1), asides=back)

    def _onward(self, page: int) -> tuple[Choice, ...]:
        """Remarks for steps that the run or its proof does not have are passed over."""
        steps, ahead = self._steps(), self._player.step + 1
        if self._proving and any(step is not None and step > ahead for step in steps[page : page + 1]):
            return (
                Choice("Continue", partial(self._player.go_to, ahead)),
            )  # Each step of a proof is to be read.
        for later, remark in list(enumerate(self._remarks))[page:]:
            if steps[later] is not None or bool(remark.proof) != self._proving:
                return (Choice("Continue", partial(self.turn_to, later)),)
        if self.onward:
            return (self.onward,)
        after = neighbour(self._solver.board.run.instance.title, 1)
        return (
            (Choice("Next lesson" if after.guided else "Next sample", self.next_wanted.emit),)
            if after
            else ()
        )

    def _between(self) -> Prompt | None:
        steps, player = self._steps(), self._player
        if self._proving and not player.stops:
            return None
        ahead = (page for page, step in enumerate(steps) if step is not None and step > player.position)
        passed = (page + 1 for page, step in enumerate(steps) if step is not None)
        page = min(ahead, default=max(passed, default=0))
        text = "That was the last remark."
        if page < len(steps):
            text = (
                "The lesson goes on in the proof."
                if steps[page] is None
                else f"The next remark is at step {steps[page]}."
            )
        if self._proving and page < len(steps):
            text = "Read the argument beside the picture, and the sentence below."
        back = (Choice("Back", partial(player.step_by, -1)),) if self._proving and player.position else ()
        return Prompt(self._lesson_name, text, () if player.playing else self._onward(page), asides=back)

    def _on_a_detour(self) -> Prompt | None:
        instance = self._document.instance
        for page in (detour.page for detour in self._detours if detour.fingerprint == fingerprint(instance)):
            onward = Choice("Continue", partial(self._come_back, page + 1))
            return Prompt(
                self._heading(page, len(self._whole)), instance.worded(self._whole[page].why), (onward,)
            )
        return None

    def _after_an_edit(self) -> Prompt:
        if self._whole and (self._document.history.canUndo() or self._document.dragging):
            back = Choice("Back to the lesson", partial(self._come_back, self._left_at))
            return Prompt(
                "Lesson", "The lesson is about the instance as it was. It waits while you explore.", (back,)
            )
        return Prompt(
            "Lesson",
            f"Not shown: {count(len(self.lesson.outdated), 'remark')} for this instance as it was before an edit.",
        )

    def _try(self, page: int) -> None:
        self._page = page
        self._document.edit(
            "Change options", configure(self._document.instance, None, dict(self._remarks[page].suggests))
        )

    def _come_back(self, page: int) -> None:
        """Undoes the edits since the lesson last applied. Redo brings them back."""
        while self._document.history.canUndo() and not lesson_of(self._document.instance).current:
            self._document.history.undo()
        self.resume(page)

    def _start_again(self) -> None:
        self._whole, self._detours, self._page, self._left_at, self._told = (), [], 0, 0, (-1, False)
        self.offer = self.task = self._pending = None
        self.lesson = Lesson((), ())

    def _note_progress(self) -> None:
        if (page := self.page) is not None and self._solver.current and self._player.stops:
            self._page, finished = page, page == len(self._remarks) - 1 and not self.asking
            if self._told != (page, finished) and not self._is_cut_short:
                self._told, self._left_at = (page, finished), page
                self.turned.emit(page, finished)
