"""The fields of the Export dialog. Only those that the chosen format takes are shown."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from animations.export import schedule
from animations.export.formats import FORMATS, Format
from animations.export.options import LAYERS, MOST_FPS, MOST_PANELS, TEXT_SIZES
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import THEMES
from gui.widgets.parts import label, named

_SIZES = ("960x540", "1280x720", "1920x1080", "3840x2160", "1024x768", "1080x1080")
_TITLES = {
    "labels": "Names",
    "paid": "Paid / cost",
    "duals": "Each dual y",
    "follow": "Camera follows",
    "figure": "A figure: cropped, at its true size",
    "lecture": "The whole lecture",
}
_SWITCHES = (*LAYERS, "remarks", "follow")


def _combo(*items: str) -> QComboBox:
    box = QComboBox()
    box.addItems(items)
    return box


def _amount(name: str, least: float, most: float, value: float, suffix: str = "") -> QDoubleSpinBox:
    box = QDoubleSpinBox(minimum=least, maximum=most, decimals=2, singleStep=0.5, value=value, suffix=suffix)
    box.setAccessibleName(name)
    return box


def _row(*widgets: QWidget) -> QWidget:
    layout = QHBoxLayout(row := QWidget())
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget, int(widget.inherits("QAbstractSpinBox")))
    return row


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.kind = _combo(*(each.title for each in FORMATS))
        self.frames = _combo("PNG, one for each step", "PNG, smooth", "SVG, one for each step", "SVG, smooth")
        self.pixels = _combo(*_SIZES)
        self.pixels.setEditable(True)
        self.pixels.setAccessibleName("Size")
        self.text_size = _amount("Text size", *TEXT_SIZES, 1, "×")
        self.text_size.setSingleStep(0.1)
        self.theme = _combo(*THEMES)
        self.first, self.last, self.at = QSpinBox(), QSpinBox(), _amount("Step", 0, 0, 0)
        self.first.setAccessibleName("First step")
        self.last.setAccessibleName("Last step")
        self.at.setSingleStep(1)
        self.fps = QSpinBox(minimum=1, maximum=MOST_FPS)
        self.pace = _combo("Speed", "Duration")
        self.speed = _amount("Speed", 0.05, 100, 1, "×")
        self.duration = _amount("Duration", 0.5, 3600, 20, " s")
        self.hold_start = _amount("Hold at the start", 0, 60, schedule.HOLD_START, " s")
        self.hold_end = _amount("Hold at the end", 0, 60, schedule.HOLD_END, " s")
        self.hold = _amount("Hold on each event", -0.5, 60, -0.5, " s")
        self.hold.setSpecialValueText("as in the window")
        self.steps = named(QLineEdit(placeholderText="such as 2, 8, 14"), "Steps of the figure")
        self.breadth = _combo("8.5cm", "12cm", "16cm", "3.3in", "6.5in")
        self.breadth.setEditable(True)
        self.breadth.setAccessibleName("Width")
        self.font_size = _amount("Font size", 4, 72, 9, " pt")
        self.per_row = named(QSpinBox(maximum=MOST_PANELS), "Panels in a row")
        self.per_row.setSpecialValueText("as fit")
        self._lecture_offered = False
        names = (*_SWITCHES, "figure", "lecture", "transparent", "loop")
        self.flags = {name: QCheckBox(_TITLES.get(name, name.capitalize())) for name in names}
        for name, box in self.flags.items():
            box.setChecked(name not in ("transparent", "figure"))
        shows = QGridLayout(layers := QWidget())
        shows.setContentsMargins(0, 0, 0, 0)
        for place, name in enumerate(_SWITCHES):
            shows.addWidget(self.flags[name], *divmod(place, 2))

        self._taken: dict[str, bool] = {}
        self._rows = {
            "kind": ("&Format", self.kind),
            "frames": ("F&rames", self.frames),
            "lecture": ("", self.flags["lecture"]),
            "figure": ("", self.flags["figure"]),
            "steps": ("Steps", _row(self.steps, label("in a row"), self.per_row)),
            "width": ("Width", _row(self.breadth, label("type"), self.font_size)),
            "at": ("S&tep", self.at),
            "range": ("Steps", _row(self.first, label("to"), self.last)),
            "size": ("Size", _row(self.pixels, label("text"), self.text_size)),
            "theme": ("T&heme", self.theme),
            "fps": ("Frames a s&econd", self.fps),
            "pace": ("Length", _row(self.pace, self.speed, self.duration)),
            "ends": ("Hold start, end", _row(self.hold_start, self.hold_end)),
            "hold": ("Hold each e&vent", self.hold),
            "layers": ("Show", layers),
            "transparent": ("", self.flags["transparent"]),
            "loop": ("", self.flags["loop"]),
        }
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(7)
        for title, widget in self._rows.values():
            self._form.addRow(title, widget)
        self.kind.currentIndexChanged.connect(self.take_defaults)
        signals = [box.currentTextChanged for box in self.findChildren(QComboBox)] + [
            box.toggled for box in self.flags.values()
        ]
        signals += [box.valueChanged for box in self.findChildren(QSpinBox)]
        signals += [box.valueChanged for box in self.findChildren(QDoubleSpinBox)]
        self.flags["figure"].toggled.connect(lambda on: self.flags["legend"].setChecked(not on))
        for signal in (*signals, self.steps.textChanged):
            signal.connect(self._refresh)

    @property
    def format(self) -> Format:
        return FORMATS[self.kind.currentIndex()]

    @property
    def is_figure(self) -> bool:
        return self.format.may_be_figure and self.flags["figure"].isChecked()

    @property
    def is_still(self) -> bool:
        return self.format.still or self.is_figure

    @property
    def whole_lecture(self) -> bool:
        return (
            self._lecture_offered
            and self.format.tells
            and not self.is_figure
            and self.flags["lecture"].isChecked()
        )

    def offer_lecture(self, offered: bool) -> None:
        self._lecture_offered = offered
        self._refresh()

    def take_defaults(self) -> None:
        self.flags["loop"].setChecked(self.format.suffix == ".gif")
        self.flags["remarks"].setChecked(self.format.tells)
        self.pixels.setCurrentText("{}x{}".format(*(self.format.size or (1920, 1080))))
        self.text_size.setValue(self.format.text_size)
        self.fps.setValue(int(self.format.fps or 30))
        self._refresh()

    def fit_run(self, last: int, position: float) -> None:
        if last != self.last.maximum():
            for box in (self.first, self.last, self.at):
                box.setMaximum(last)
            self.first.setValue(0)
            self.last.setValue(last)
        self.at.setValue(position)
        if "," not in self.steps.text():
            self.steps.setText(f"{position:.2f}".rstrip("0").rstrip("."))

    def take_switches(self, layers: Layers, board: Storyboard) -> None:
        """It starts from what the window shows, unless that is as it was the last time."""
        usual = {"duals": board.shows_duals, "follow": board.outgrows}
        chosen = {name: getattr(layers, name) for name in ("labels", "costs", "paid", *usual)}
        for name, value in chosen.items():
            if self._taken.get(name) != (shown := usual[name] if value is None else value):
                self._taken[name] = shown
                self.flags[name].setChecked(shown)

    def _shown(self) -> dict[str, bool]:
        kind = self.format
        moves = bool(kind.fps) or (not kind.suffix and "smooth" in self.frames.currentText())
        return {
            "kind": True,
            "frames": not kind.suffix,
            "lecture": self._lecture_offered and kind.tells and not self.is_figure,
            "figure": kind.may_be_figure,
            **dict.fromkeys(("steps", "width"), self.is_figure),
            "at": kind.still and not self.is_figure,
            "range": not (self.is_still or self.whole_lecture),
            "transparent": kind.may_be_clear,
            "loop": kind.suffix in (".gif", ".html"),
            "size": kind.size is not None and not self.is_figure,
            **dict.fromkeys(("theme", "layers"), kind.size is not None),
            **dict.fromkeys(("fps", "pace", "ends", "hold"), moves),
        }

    def values(self) -> dict[str, Any]:
        """As `parse_options` takes them."""
        pace = (
            {"duration": self.duration.value()} if self.pace.currentIndex() else {"speed": self.speed.value()}
        )
        by_row: dict[str, dict[str, Any]] = {
            "frames": {"format": self.frames.currentText()[:3]},
            "at": {"at": self.at.value()},
            "steps": {"at": self.steps.text().strip(" ,") or None, "per_row": self.per_row.value() or None},
            "width": {"width": self.breadth.currentText(), "font_size": self.font_size.value()},
            "range": {"from_step": self.first.value(), "to_step": self.last.value()},
            "size": {"size": self.pixels.currentText(), "text_size": self.text_size.value()},
            "theme": {"theme": self.theme.currentText()},
            "fps": {"fps": self.fps.value()},
            "pace": pace,
            "ends": {"hold_start": self.hold_start.value(), "hold_end": self.hold_end.value()},
            "hold": {"hold": self.hold.value() if self.hold.value() >= 0 else None},
            "layers": {name: self.flags[name].isChecked() for name in (*LAYERS, "remarks")}
            | {"camera": "follow" if self.flags["follow"].isChecked() else "fixed"},
            **{name: {name: self.flags[name].isChecked()} for name in ("transparent", "loop")},
        }
        shown = (values for row, values in by_row.items() if self._shown()[row])
        return {key: value for values in shown for key, value in values.items()}

    def _refresh(self) -> None:
        for name, visible in self._shown().items():
            self._form.setRowVisible(self._rows[name][1], visible)
        for name in ("captions", "header", "remarks"):
            self.flags[name].setEnabled(not self.is_figure)
        self.speed.setVisible(not self.pace.currentIndex())
        self.duration.setVisible(bool(self.pace.currentIndex()))
        self.changed.emit()
