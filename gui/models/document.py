"""The instance being edited, its file and its undo history."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QSignalBlocker, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.editing.configure import configure
from engine.editing.switching import with_problem
from engine.formats import native
from engine.instances.instance import Instance
from engine.methods import problem_of
from engine.runs.problem import Problem


def plain_remarks(instance: Instance) -> list[str]:
    """Without their pointers to the command line's flags."""
    return [re.sub(r"; (see )?--[\w-]+[ \w]*\.$", ".", remark) for remark in instance.remarks]


_WHAT_IFS = "Move", "Change"  # How the names of those edits begin that last only while presenting.


@dataclass(frozen=True)
class Aside:
    """A document with its whole history, while another is on show."""

    instance: Instance
    opened: Instance
    source: Path | None
    path: Path | None
    edits: tuple[tuple[str, Instance, Instance], ...] = ()
    done: int = 0  # How many of them are not undone,
    saved: int = 0  # and how many were when it was saved; or -1.


class Document(QObject):
    replaced = Signal()  # Another instance was opened. `changed` follows.
    changed = Signal()
    saved = Signal()

    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self.instance = self._opened = instance
        self._before_drag = instance
        self.source: Path | None = None  # The file that it came from or was last saved to.
        self.path: Path | None = None  # The same, if saving may write to it.
        self.dragging = False
        self.history = QUndoStack(self)
        self._marks: dict[str, Any] = {}  # Each problem's last parameters, for coming back to it.
        self.remember: Callable[[Instance], Instance] = lambda instance: (
            instance
        )  # Each edit goes through it.
        self._edits: list[tuple[str, Instance, Instance]] = []  # Those of the history.
        self._kept = 0  # So many of them are no what-if.

    @property
    def problem(self) -> Problem:
        return problem_of(self.instance)

    @property
    def name(self) -> str:
        return self.source.name if self.source else self.instance.title or "Untitled"

    @property
    def opening_notes(self) -> list[str]:
        return plain_remarks(self._opened)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def only_tried_options(self) -> bool:
        """A sample's lesson with other options is not work that could be lost."""
        old, new = self._opened, self.instance
        same = all(
            getattr(old, part) == getattr(new, part) for part in ("ids", "problem", "metric", "lesson")
        )
        if self.source or not (
            same and old.lesson and old.edges is new.edges and np.array_equal(old.xy, new.xy)
        ):
            return False
        options = {parameter.name for parameter in self.problem.parameters if parameter.choices}
        changed = {
            name for name in {*old.params, *new.params} if old.params.get(name) != new.params.get(name)
        }
        amounts = (
            np.array_equal(old.attribute(name), new.attribute(name))
            for name in {*old.attributes, *new.attributes}
        )
        return bool(changed) and changed <= options and all(amounts)

    def open(
        self, instance: Instance, source: Path | None = None, writable: bool = False, unsaved: bool = False
    ) -> None:
        self.take_up(
            Aside(instance, instance, source, source if writable else None, saved=-1 if unsaved else 0)
        )

    def put_aside(self) -> Aside:
        self.end_drag(None)
        done, saved = self.history.index(), self.history.cleanIndex()
        return Aside(self.instance, self._opened, self.source, self.path, tuple(self._edits), done, saved)

    def take_up(self, aside: Aside) -> None:
        with QSignalBlocker(self), QSignalBlocker(self.history):
            self.history.clear()
            for edit in aside.edits:
                self.history.push(_Edit(self, *edit))
            self.history.setIndex(max(aside.saved, 0))
            (self.history.setClean if aside.saved >= 0 else self.history.resetClean)()
            self.history.setIndex(aside.done)
        self.instance, self._opened, self.source, self.path = (
            aside.instance,
            aside.opened,
            aside.source,
            aside.path,
        )
        self.dragging, self._marks, self._edits, self._kept = False, {}, list(aside.edits), aside.done
        self.replaced.emit()
        self.changed.emit()
        self.history.indexChanged.emit(aside.done)

    def save(self, path: Path, instance: Instance | None = None) -> None:
        """The instance may stand in for its own."""
        native.save(instance or self.instance, path)
        self.source = self.path = path
        self.mark_saved()

    def mark_saved(self) -> None:
        self.history.setClean()
        self.keep_edits()
        self.saved.emit()

    def edit(self, text: str, instance: Instance) -> None:
        edit = text, self.instance, self.remember(replace(instance, remarks=()))
        self._edits[self.history.index() :] = [edit]
        self._kept = min(self._kept, self.history.index()) if text.startswith(_WHAT_IFS) else len(self._edits)
        self.history.push(_Edit(self, *edit))

    def keep_edits(self) -> None:
        self._kept = self.history.index()

    def take_back_what_ifs(self) -> bool:
        """Undoes the drags and changes of option since the last edit that was kept. Redo brings them again."""
        self.end_drag(None)
        if any_made := self.history.index() > self._kept:
            self.history.setIndex(self._kept)
        return any_made

    def set_parameter(self, name: str, value: object) -> None:
        if self.instance.setting(name) != value:
            self.edit(f"Change {name}", configure(self.instance, None, {name: value}))

    def switch_problem(self, name: str) -> None:
        if name != self.instance.problem:
            self._marks[self.instance.problem] = self.instance.params
            self.edit("Change problem", with_problem(self.instance, name, self._marks.get(name)))

    def preview(self, instance: Instance) -> None:
        """Shows a state in the middle of a drag. `end_drag` makes the whole drag one edit."""
        if not self.dragging:
            self.dragging, self._before_drag = True, self.instance
        self.show(self.remember(instance))

    def end_drag(self, text: str | None) -> None:
        """With no text, the drag is called off."""
        if self.dragging:
            after, self.instance, self.dragging = self.instance, self._before_drag, False
            if text is None:
                self.changed.emit()
            else:
                self.edit(text, after)

    def show(self, instance: Instance) -> None:
        self.instance = instance
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, text: str, before: Instance, after: Instance) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, before, after

    def undo(self) -> None:
        self._document.show(self._before)

    def redo(self) -> None:
        self._document.show(self._after)
