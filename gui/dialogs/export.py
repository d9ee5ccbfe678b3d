"""The Export dialog, with its preview and progress, and copying the picture."""

import os
import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QRectF, Qt
from PySide6.QtGui import QCloseEvent, QColor, QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QMessageBox,
    QProgressBar,
    QPushButton,
    QSlider,
    QWidget,
)

from animations.export.clips import Clip
from animations.export.drawing import Drawing, frame_of, still_of
from animations.export.formats import FORMATS, Written, export_lecture, export_run, format_of
from animations.export.lettering import lettering
from animations.export.options import Options, parse_options
from animations.export.pixels import png_bytes, rendered
from animations.export.schedule import Shot
from animations.export.svg import svg_document
from animations.painting.qt import QtSurface
from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.runs.run import Run
from gui.dialogs.export_form import ExportForm
from gui.dialogs.files import Files
from gui.dialogs.messages import ask, ask_where_to_save, complain, warn
from gui.models.worker import Worker
from gui.models.workspace import Workspace
from gui.widgets.parts import label

_Button = QMessageBox.StandardButton


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self.setMinimumSize(420, 240)
        self.setAccessibleName("Preview")

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.drawing is None:
            return
        page, options = self.drawing.page, self.drawing.options
        zoom = min(self.width() / page[0], self.height() / page[1])
        box = QRectF(0, 0, zoom * page[0], zoom * page[1])
        with QPainter(self) as painter:
            painter.translate((self.width() - box.width()) / 2, (self.height() - box.height()) / 2)
            painter.fillRect(box, QColor(options.theme.paper))
            if options.transparent:
                painter.fillRect(box, Qt.BrushStyle.Dense7Pattern)
            painter.scale(zoom, zoom)
            self.drawing.paint(QtSurface(painter))


class ExportDialog(QDialog):
    """It stays open while it works, and after a failure, so that nothing has to be chosen twice."""

    def __init__(self, window: QWidget, space: Workspace, files: Files) -> None:
        super().__init__(window)
        self._window, self._files, self._space = window, files, space
        self.setWindowTitle("Export")
        self.worker = Worker(self)
        self.form = ExportForm()
        self.preview = Preview()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(1000)
        self.slider.setValue(400)
        self.slider.setAccessibleName("Preview position")
        self.path, self.status = QLineEdit(), label(style="muted", wrap=True)
        self.path.setAccessibleName("Where to write")
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setFixedSize(160, 8)
        browse = QPushButton("Choose…", autoDefault=False)
        self.copy = QPushButton("Copy to clipboard", autoDefault=False)
        self.cancel, self.go = QPushButton("Cancel", autoDefault=False), QPushButton("Export", default=True)
        self._confirmed: Path | None = None  # A file that the user has agreed to replace.

        layout = QGridLayout(self)
        layout.setSpacing(10)
        layout.addWidget(self.form, 0, 0, 2, 1, Qt.AlignmentFlag.AlignTop)
        layout.addWidget(self.preview, 0, 1)
        layout.addWidget(self.slider, 1, 1)
        layout.setColumnStretch(1, 1)
        layout.setRowStretch(0, 1)
        for row, widgets in (
            (2, (label("Write to"), self.path, browse)),
            (3, (self.status, self.bar, self.copy, self.cancel, self.go)),
        ):
            layout.addLayout(line := QHBoxLayout(), row, 0, 1, 2)
            for widget in widgets:
                line.addWidget(widget, int(widget in (self.path, self.status)))
        self.form.setFixedWidth(350)
        self.resize(min(1080, window.width()), min(540, window.height()))

        for signal in (self.form.changed, self.slider.valueChanged, self.path.textChanged):
            signal.connect(self._refresh)
        self.form.kind.currentIndexChanged.connect(self._follow_format)
        self.path.textEdited.connect(self._follow_path)
        browse.clicked.connect(self._browse)
        self.copy.clicked.connect(self._copy)
        self.cancel.clicked.connect(self.reject)
        self.go.clicked.connect(self._export)
        self.worker.ticked.connect(self._show_progress)
        self.worker.failed.connect(
            lambda error: (
                self._say(str(error), True) if isinstance(error, InputError) else complain(window, error)
            )
        )
        self.form.take_defaults()

    def prepare(self) -> None:
        self.form.offer_lecture(self._space.lectern.active)
        self.form.take_switches(self._space.preferences.layers, self._space.board)
        self.form.fit_run(self._space.board.last, self._space.player.place or self._space.board.last)
        self.form.theme.setCurrentText(self._space.theme.name)
        self.path.setText(str(self._files.suggestion(self._ending())))
        self.path.selectAll()
        self._show_progress()
        self.path.setFocus()

    def reject(self) -> None:
        """Cancel stops an export first, and closes the dialog only after that."""
        if self.worker.busy:
            self.worker.shut_down()
            self._say("Cancelled. Nothing was written.")
        else:
            super().reject()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.worker.shut_down()
        super().closeEvent(event)

    def _ending(self) -> str:
        return {"": "-frames", ".json": "-trace.json"}.get(self.form.format.suffix, self.form.format.suffix)

    def _follow_format(self) -> None:
        if Path(self.path.text()).suffix.lower() != self.form.format.suffix:
            self.path.setText(
                re.sub(r"(-frames|-trace\.json|\.\w{2,4})$", "", self.path.text()) + self._ending()
            )

    def _follow_path(self) -> None:
        suffixes = [each.suffix for each in FORMATS]
        if (suffix := Path(self.path.text().strip()).suffix.lower()) and suffix in suffixes:
            self.form.kind.setCurrentIndex(suffixes.index(suffix))

    def _options(self) -> Options:
        """Under Prove, it is the proof that is exported."""
        proof = self._space.activity is self._space.prove and not self.form.whole_lecture
        return parse_options(self.form.values() | {"proof": proof})

    def _target(self) -> Path:
        text = self.path.text().strip().strip('"')  # Windows copies a path with quotes around it.
        suffix = self.form.format.suffix
        if not text:
            raise InputError("Give a name to write to.")
        path = Path(os.path.expanduser(text if text.lower().endswith(suffix) else text + suffix))  # noqa: PTH111
        if not os.path.isdir(path.parent):  # noqa: PTH112  Unlike Path's, these two never raise.
            raise InputError(f"The folder {path.parent} does not exist.")
        if format_of(path) is not self.form.format:
            raise InputError("A folder's name must not end like a file's.")
        return path

    def _refresh(self) -> None:
        board, kind = self._space.board, self.form.format
        self.slider.setVisible(not self.form.is_still and kind.size is not None)
        self.copy.setVisible(self.form.is_still)
        try:
            clip = Clip(board, kind.settle(self._options()))
            self.preview.drawing = self._drawing(clip) if kind.size else None
            whole = f"The lecture's {count(len(self._space.lectern.parts), 'part')}"
            self._say(whole if self.form.whole_lecture else kind.extent([clip]).capitalize())
            self._target()
            self.go.setEnabled(not self.worker.busy)
        except InputError as error:
            self._say(str(error), refused=True)
            self.go.setEnabled(False)
        self.preview.update()

    def _drawing(self, clip: Clip) -> Drawing:
        if self.form.is_still:
            return still_of(clip)
        first, last = clip.span
        position = first + (last - first) * self.slider.value() / 1000
        shown = position if "fps" in self.form.values() else round(position)
        return frame_of(Shot(clip, shown, next(iter(clip.cards(shown)), "")))

    def _say(self, text: str, refused: bool = False) -> None:
        self.status.setText(text)
        self.status.setStyleSheet(f"color: {self._space.theme.alarm}" if refused else "")

    def _show_progress(self) -> None:
        self.bar.setVisible(self.worker.busy)
        self.bar.setValue(round(1000 * self.worker.fraction))
        for widget in (self.form, self.path):
            widget.setEnabled(not self.worker.busy)
        self._refresh()

    def _browse(self) -> None:
        kind, now = self.form.format, Path(self.path.text().strip() or "untitled")
        if not kind.suffix:
            self.path.setText(
                QFileDialog.getExistingDirectory(self, "Folder for the frames", str(now.parent)) or str(now)
            )
        elif path := ask_where_to_save(self, "Export", now.parent / (now.stem + kind.suffix), kind.title):
            self._confirmed = path
            self.path.setText(str(path))

    def _copy(self) -> None:
        if self.preview.drawing:
            note = _to_clipboard(self.preview.drawing, self._space.board.run)
            self._say(f"Copied. {note}".strip())

    def _export(self) -> None:
        path, options, run = self._target(), self._options(), self._space.solver.own_board.run
        replacing = os.path.isfile(path) and path != self._confirmed  # noqa: PTH113
        if (
            not replacing
            or ask(self, f"Replace {path.name}?", _Button.Yes | _Button.No, _Button.No) == _Button.Yes
        ):
            export = (
                partial(export_lecture, self._space.lectern.lecture)
                if self.form.whole_lecture
                else partial(export_run, run)
            )
            self.worker.start("Exporting", partial(export, path, options), self._done)

    def _done(self, written: Written) -> None:
        self._space.tell(f"Wrote {written.path}: {written.what}.")
        self.accept()
        warn(self._window, written.note)


def show_export(window: QWidget, space: Workspace, files: Files) -> None:
    space.player.pause()
    dialog = window.findChild(ExportDialog) or ExportDialog(window, space, files)
    dialog.prepare()
    dialog.exec()
    dialog.worker.shut_down()


def copy_picture(space: Workspace) -> None:
    shown, camera = space.preferences.layers, "follow" if space.camera.follows else "fixed"
    switches = {name: getattr(shown, name) for name in ("labels", "costs", "paid", "duals")}
    options = Options(theme=space.theme, camera=camera, at=space.player.position, **switches)
    note = _to_clipboard(still_of(Clip(space.board, options)), space.board.run)
    space.tell(f"The picture is on the clipboard. {note}".strip())


def _to_clipboard(drawing: Drawing, run: Run) -> str:
    """As pixels and as SVG: the program that pastes takes the one that it prefers.

    Returns what to tell of letters that no font has.
    """
    with lettering([run]) as letters:
        data, image = QMimeData(), rendered(drawing)
        data.setImageData(image)
        data.setData("image/png", png_bytes(image))
        data.setData("image/svg+xml", svg_document(drawing))
    QGuiApplication.clipboard().setMimeData(data)
    return letters.note
