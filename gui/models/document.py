"""The instance being edited, its file and its undo history."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.editing import edits
from engine.editing.configure import configure
from engine.formats import native
from engine.instances.instance import Instance
from engine.methods import problem_of
from engine.runs.problem import Problem


def plain_remarks(instance: Instance) -> list[str]:
    """Without their pointers to the command line's flags."""
    return [re.sub(r"; (see )?--\w+[ \w]*\.$", ".", remark) for remark in instance.remarks]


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
        self.instance, self.source, self.path = instance, source, source if writable else None
        self.dragging, self._marks, self._opened = False, {}, instance
        self.history.clear()
        if unsaved:
            self.history.resetClean()
        self.replaced.emit()
        self.changed.emit()

    def save(self, path: Path) -> None:
        native.save(self.instance, path)
        self.source = self.path = path
        self.history.setClean()
        self.saved.emit()

    def edit(self, text: str, instance: Instance) -> None:
        self.history.push(_Edit(self, text, self.instance, replace(instance, remarks=())))

    def set_parameter(self, name: str, value: object) -> None:
        if self.instance.setting(name) != value:
            self.edit(f"Change {name}", configure(self.instance, None, {name: value}))

    def switch_problem(self, name: str) -> None:
        if name != self.instance.problem:
            self._marks[self.instance.problem] = self.instance.params
            self.edit("Change problem", edits.with_problem(self.instance, name, self._marks.get(name)))

    def preview(self, instance: Instance) -> None:
        """Shows a state in the middle of a drag. `end_drag` makes the whole drag one edit."""
        if not self.dragging:
            self.dragging, self._before_drag = True, self.instance
        self.show(instance)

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
