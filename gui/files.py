"""New, open and save, and the question that comes before unsaved work is lost."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from engine import edits
from engine.configure import configure
from engine.errors import InputError
from engine.formats import is_instance_file, read_instance
from engine.instance import Instance
from engine.layout import with_layout
from engine.progress import Progress
from gui.dialogs.messages import ask, ask_where_to_save, complain
from gui.models.workspace import Workspace
from gui.panels.parts import menu_text
from sample_instances import read_sample

_Button = QMessageBox.StandardButton


class Files:
    def __init__(self, window: QWidget, space: Workspace) -> None:
        self._window, self._space, self._document = window, space, space.document
        self.sample = ""  # The last one that was opened.

    def new(self) -> None:
        if self.may_discard():
            self._space.loader.cancel()
            self._document.open(edits.empty(self._document.instance.problem, self._document.instance.metric))

    def open_sample(self, name: str) -> None:
        if self.may_discard():
            self._space.loader.cancel()
            self._document.open(read_sample(name))
            self.sample = name

    def ask_open(self) -> None:
        kinds = "Instances (*.json *.tsp *.stp *.gr);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open", str(self._space.preferences.folder), kinds
        )
        if name:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        self.load(lambda: configure(read_instance(path)), path)

    def load(self, read: Callable[[], Instance], path: Path | None) -> None:
        """Reads and lays out off the window's thread. Only a file that did open asks to replace the document."""

        def work(progress: Progress) -> tuple[Instance, bool]:
            return with_layout(read(), progress), path is not None and is_instance_file(path)

        def done(result: tuple[Instance, bool]) -> None:
            if self.may_discard():
                self._document.open(result[0], path, writable=result[1])
                if path:
                    self._space.preferences.remember(path)

        self._space.loader.start(f"Opening {path.name}" if path else "Opening", work, done)

    def save(self) -> bool:
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = ask_where_to_save(self._window, "Save as", self.suggestion(".json"), "Moatlab instance")
        return path is not None and self._save_to(path)

    def suggestion(self, ending: str) -> Path:
        source = self._document.source
        stem = source.stem if source else re.sub(r"\W+", "-", self._document.name.lower()).strip("-")[:60]
        return (source.parent if source else self._space.preferences.folder) / f"{stem or 'untitled'}{ending}"

    def may_discard(self) -> bool:
        if not self._document.modified:
            return True
        buttons = _Button.Save | _Button.Discard | _Button.Cancel
        answer = ask(self._window, f"Save the changes to “{self._document.name}”?", buttons, _Button.Save)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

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
            self._document.save(path)
        except InputError as error:
            complain(self._window, error)
            return False
        self._space.preferences.remember(path)
        return True
