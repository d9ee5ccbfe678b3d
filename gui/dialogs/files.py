"""New, open, paste, save and recover, and the question that comes before unsaved work is lost."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import randrange

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from animations.scenes.remarks import settled
from engine.basics.errors import InputError
from engine.basics.file_names import stem_for
from engine.basics.progress import Progress, portion
from engine.basics.wording import count
from engine.editing import edits
from engine.editing.configure import configure
from engine.editing.exercise import exercise, has_exercises
from engine.editing.lecture import Lecture, Part
from engine.formats.lecture_file import HoldsLecture
from engine.formats.opening import is_instance_file, parse, read_instance, read_parts
from engine.formats.reading import Ambiguous, NotAPair, Reading
from engine.instances.instance import Instance
from engine.methods import problem_named
from gui.dialogs.messages import ask, ask_where_to_save, complain
from gui.dialogs.reading import ReadingDialog
from gui.models.solver import with_positions
from gui.models.workspace import Workspace
from gui.widgets.parts import menu_text, native_keys
from sample_instances import course, neighbour, read_sample, samples

_Button = QMessageBox.StandardButton
Read = Callable[[Reading], Instance | Lecture]

_USUAL_EXERCISE = "steiner-forest"


class Files:
    def __init__(self, window: QWidget, space: Workspace) -> None:
        self._window, self._space, self._document = window, space, space.document
        self._again: Callable[[], None] | None = None  # Reads the document's file again, and asks how.
        self._document.replaced.connect(lambda: setattr(self, "_again", None))

    def new(self) -> None:
        if self.may_discard():
            self._space.loader.cancel()
            self._document.open(edits.empty(self._document.instance.problem, self._document.instance.metric))

    def open_sample(self, name: str) -> None:
        if self.may_discard():
            self._space.loader.cancel()
            self._document.open(read_sample(name))

    def continue_course(self) -> None:
        sample, page = self._space.course.place() or (course()[0], 0)
        before = self._document.instance
        self.open_sample(sample.name)
        if self._document.instance is not before:
            self._space.guide.resume(page)

    def new_exercise(self) -> None:
        """For the present problem, if it has exercises."""
        problems = [self._document.problem, problem_named(_USUAL_EXERCISE)]
        name, seed = next(filter(has_exercises, problems)).name, randrange(1, 100_000)

        def done(instance: Instance) -> None:
            if self.may_discard():
                self._document.open(instance)
                self._space.do(self._space.predict)

        self._space.loader.start("Making an exercise", partial(exercise, name, seed), done)

    def turn_sample(self, direction: int) -> None:
        """Or, in a lecture, to another part."""
        if (lectern := self._space.lectern).active:
            lectern.show(lectern.index + direction)
        else:
            self.open_sample((neighbour(self._document.instance.title, direction) or samples()[0]).name)

    def ask_open(self) -> None:
        title = "Open a file, several as a lecture, or a table of vertices with one of edges"
        folder = self._space.preferences.folder
        names, _ = QFileDialog.getOpenFileNames(self._window, title, str(folder))
        if names:
            self.open(*map(Path, names))

    def open(self, path: Path, *others: Path) -> None:
        def read(reading: Reading) -> Instance | Lecture:
            try:
                return configure(read_instance(path, reading))
            except HoldsLecture as found:
                return found.lecture

        def read_several(reading: Reading) -> Instance | Lecture:
            if len(others) == 1:
                with suppress(NotAPair, HoldsLecture):
                    return configure(read_instance(path, reading))
            return Lecture(read_parts([path, *others]))

        self.load(read_several if others else read, path, Reading(pair_with=others[0] if others else None))

    def add_to_lecture(self, paths: Sequence[Path]) -> None:
        def work(progress: Progress) -> tuple[Part, ...]:
            return _positioned(Lecture(read_parts(paths)), progress).parts

        self._space.loader.start("Opening", work, self._space.lectern.add)

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if text.strip():
            self.load(lambda reading: configure(parse(text, reading)), None, Reading(), unsaved=True)
        else:
            self._space.tell("The clipboard holds no text. Copy cells from a spreadsheet, then paste.")

    def load(self, read: Read, path: Path | None, reading: Reading, unsaved: bool = False) -> None:
        """Reads and lays out off the window's thread. Only a file that did open asks to replace the document."""

        def work(progress: Progress) -> tuple[Instance | Lecture, bool] | Ambiguous:
            try:
                content, own = read(reading), path is not None and is_instance_file(path)
                if isinstance(content, Lecture):
                    return _positioned(content, progress), own and reading.pair_with is None
                return with_positions(content, progress), own
            except Ambiguous as doubt:
                return doubt

        def done(result: tuple[Instance | Lecture, bool] | Ambiguous) -> None:
            if isinstance(result, Ambiguous):
                dialog = ReadingDialog(self._window, path.name if path else "the pasted cells", result)
                if dialog.exec():
                    self.load(read, path, dialog.applied_to(reading), unsaved)
                dialog.deleteLater()
            elif self.may_discard():
                content, writable = result
                if isinstance(content, Lecture):
                    self._space.lectern.open(content, path if writable else None, unsaved)
                    parts, keys = count(len(content.parts), "part"), native_keys("Ctrl+L")
                    advice = f"A lecture of {parts}. {keys} lists them, and F5 presents."
                    self._space.tell(self._space.notice or advice)
                else:
                    self._document.open(content, path, writable, unsaved)
                    self._again = partial(self.load, read, path, replace(reading, ask=True), unsaved)
                if path:
                    self._space.preferences.remember(path)

        self._space.loader.start(f"Opening {path.name}" if path else "Opening", work, done)

    def explain(self) -> None:
        """Lists what was assumed, merged or dropped when the instance was opened."""
        notes = self._document.opening_notes or ["Nothing was assumed, merged or dropped."]
        if self._again is None:
            ask(self._window, "\n\n".join(notes), _Button.Close, _Button.Close)
            return
        buttons, texts = _Button.Close | _Button.Retry, {_Button.Retry: "Choose columns or costs…"}
        if ask(self._window, "\n\n".join(notes), buttons, _Button.Close, texts) == _Button.Retry:
            self._again()

    def offer_recovery(self) -> None:
        recovery = self._space.recovery
        for orphan in recovery.orphans():
            content, source, writable = orphan.work
            name = source.name if source else content.title or "Untitled"
            question = f"Moatlab was stopped before the changes to “{name}” were saved. Recover them?"
            texts = {
                _Button.Open: "Recover",
                _Button.Discard: "Discard them",
                _Button.Cancel: "Ask next time",
            }
            answer = ask(
                self._window, question, _Button.Open | _Button.Discard | _Button.Cancel, _Button.Open, texts
            )
            if answer == _Button.Discard:
                recovery.discard(orphan)
                continue
            if answer == _Button.Open:
                if isinstance(content, Lecture):
                    self._space.lectern.open(content, source, unsaved=True)
                else:
                    self._document.open(content, source, writable, unsaved=True)
                recovery.adopt(orphan)
            break

    def save(self) -> bool:
        path = (self._space.lectern if self._space.lectern.active else self._document).path
        return self._save_to(path) if path else self.save_as()

    def save_as(self) -> bool:
        kind = "Moatlab lecture" if self._space.lectern.active else "Moatlab instance"
        path = ask_where_to_save(self._window, "Save as", self.suggestion(".json"), kind)
        return path is not None and self._save_to(path)

    def suggestion(self, ending: str) -> Path:
        lectern = self._space.lectern
        source, name = (
            (lectern.path, lectern.name) if lectern.active else (self._document.source, self._document.name)
        )
        stem = source.stem if source else stem_for(name)
        return (source.parent if source else self._space.preferences.folder) / f"{stem}{ending}"

    def may_discard(self) -> bool:
        """A class is not shown the question: unsaved work waits until presenting is over."""
        space, lecture = self._space, self._space.lectern.active
        space.end_what_if()
        if not space.modified or (self._document.only_tried_options and not lecture):
            return True
        if space.presenting and not lecture and space.held is None:
            space.held = self._document.put_aside()
            return True
        buttons = _Button.Save | _Button.Discard | _Button.Cancel
        name = space.lectern.name if lecture else self._document.name
        foreign = self._document.source and not self._document.path and not lecture
        question = (
            f"Save your work on “{name}” as a Moatlab file?" if foreign else f"Save the changes to “{name}”?"
        )
        answer = ask(self._window, question, buttons, _Button.Save)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def bring_back(self) -> bool:
        """The work that made way while presenting. False if the user would rather keep what is on show."""
        if self._space.held and self.may_discard():
            held, self._space.held = self._space.held, None
            self._document.take_up(held)
        return self._space.held is None

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        preferences = self._space.preferences
        for path in preferences.recent:
            menu.addAction(menu_text(f"{path.name}  —  {path.parent}"), partial(self.open, path))
        menu.addSeparator()
        menu.addAction("Clear this list", lambda: preferences.forget(*preferences.recent))
        menu.setEnabled(bool(preferences.recent))

    def _save_to(self, path: Path) -> bool:
        try:
            if self._space.lectern.active:
                self._space.lectern.save(path)
            else:
                solver = self._space.solver
                self._document.save(path, settled(solver.outcome.board) if solver.current else None)
        except InputError as error:
            complain(self._window, error)
            return False
        self._space.preferences.remember(path)
        return True


def _positioned(lecture: Lecture, progress: Progress) -> Lecture:
    share = 1 / len(lecture.parts)
    parts = (
        replace(part, instance=with_positions(part.instance, portion(progress, done * share, share)))
        for done, part in enumerate(lecture.parts)
    )
    return replace(lecture, parts=tuple(parts))
