"""Asks where and how to export, and starts the export."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
)

from animations.export import Options, export_run
from engine.errors import InputError
from engine.wording import count
from gui.dialogs.messages import ask_where_to_save
from gui.panels.parts import label

if TYPE_CHECKING:
    from gui.window import Window

_SIZES = ((1920, 1080), (1280, 720), (1024, 768), (3840, 2160))


class FramesDialog(QDialog):
    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._space = window.space
        self.setWindowTitle("Export all frames")
        self.folder = QLineEdit(str(window.files.suggestion("-frames")))
        self.folder.setMinimumWidth(340)
        self.folder.selectAll()
        browse = QPushButton("Choose…", autoDefault=False)
        browse.clicked.connect(self._browse)
        self.pace, self.pixels, self.summary = QComboBox(), QComboBox(), label(style="muted", wrap=True)
        for text, fps in (("One frame for each step", None), ("Smooth, 30 frames a second", 30)):
            self.pace.addItem(text, fps)
        self.pixels.addItems([f"{width} × {height}" for width, height in _SIZES])
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self.buttons.addButton("Export", QDialogButtonBox.ButtonRole.AcceptRole)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        place = QHBoxLayout()
        place.addWidget(self.folder)
        place.addWidget(browse)
        form = QFormLayout(self)
        form.setSpacing(10)
        form.addRow("Folder", place)
        form.addRow("F&rames", self.pace)
        form.addRow("&Size", self.pixels)
        form.addRow(self.summary)
        form.addRow(self.buttons)
        self.pace.currentIndexChanged.connect(self._summarise)
        self.folder.textChanged.connect(self._summarise)
        self._summarise()

    @property
    def options(self) -> Options:
        return Options(_SIZES[self.pixels.currentIndex()], self.pace.currentData(), theme=self._space.theme)

    def _browse(self) -> None:
        if name := QFileDialog.getExistingDirectory(
            self, "Folder for the frames", str(Path(self.folder.text()).parent)
        ):
            self.folder.setText(name)

    def _summarise(self) -> None:
        try:
            if not (parent := Path(self.folder.text().strip()).expanduser().parent).is_dir():
                raise InputError(f"The folder {parent} does not exist.")
            self.summary.setText(count(len(self.options.positions(self._space.board.timeline)), "PNG file"))
            self.go.setEnabled(bool(self.folder.text().strip()))
        except (InputError, OSError, RuntimeError) as error:
            self.summary.setText(str(error))
            self.go.setEnabled(False)


def export_picture(window: Window) -> None:
    player = window.space.player
    player.pause()
    suggestion = window.files.suggestion(f"-step-{player.step}.png")
    if path := ask_where_to_save(window, "Export this frame", suggestion, "PNG picture"):
        _start(window, path, Options(to_step=player.position, theme=window.space.theme))


def export_frames(window: Window) -> None:
    window.space.player.pause()
    dialog = FramesDialog(window)
    if dialog.exec():
        _start(window, Path(dialog.folder.text().strip()).expanduser(), dialog.options)
    dialog.deleteLater()


def _start(window: Window, path: Path, options: Options) -> None:
    space, run = window.space, window.space.board.run
    space.exporter.start(
        "Exporting",
        lambda progress: export_run(run, path, options, progress),
        lambda what: space.tell(f"Wrote {what}."),
    )
