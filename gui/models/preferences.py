"""What is remembered between launches. A damaged value is taken as unset."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QObject, QSettings, Qt, Signal
from PySide6.QtGui import QGuiApplication

from animations.scenes.scene import Layers
from animations.scenes.themes import DARK, LIGHT, Theme

_MOST_RECENT = 10


class Preferences(QObject):
    changed = Signal()

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        system = DARK if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        self.theme = {"light": LIGHT, "dark": DARK}.get(str(settings.value("theme")), system)

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self._store("theme", theme.name)

    def shows(self, part: str) -> bool:
        return str(self._settings.value(f"show/{part}")) != "no"

    def toggle(self, part: str) -> None:
        self._store(f"show/{part}", "no" if self.shows(part) else "yes")

    def chosen(self, part: str) -> bool | None:
        """For what each run has its own default for. None leaves it to that."""
        return {"yes": True, "no": False}.get(str(self._settings.value(f"show/{part}")))

    def choose(self, part: str, wanted: bool, usual: bool) -> None:
        """Choosing what is usual for the run in view goes back to each run's default."""
        self._store(f"show/{part}", "" if wanted == usual else "yes" if wanted else "no")

    @property
    def layers(self) -> Layers:
        return Layers(
            labels=self.shows("names"),
            legend=self.shows("legend"),
            costs=self.shows("costs"),
            paid=bool(self.chosen("paid")),
            duals=self.chosen("duals"),
            follow=self.chosen("follow"),
        )

    @property
    def screen(self) -> str:
        return str(self._settings.value("screen"))

    def set_screen(self, name: str) -> None:
        self._store("screen", name)

    @property
    def recent(self) -> list[Path]:
        value = self._settings.value("recent")
        names = value if isinstance(value, list) else [value]
        return [Path(name) for name in names if isinstance(name, str) and name]

    def remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent])
        self._store("recent", [str(each) for each in paths][:_MOST_RECENT])

    def forget(self, *paths: Path) -> None:
        self._store("recent", [str(each) for each in self.recent if each not in paths])

    @property
    def folder(self) -> Path:
        return self.recent[0].parent if self.recent else Path.cwd()

    @property
    def geometry(self) -> QByteArray:
        value = self._settings.value("geometry")
        return value if isinstance(value, QByteArray) else QByteArray()

    def set_geometry(self, geometry: QByteArray) -> None:
        self._settings.setValue("geometry", geometry)

    def _store(self, key: str, value: object) -> None:
        self._settings.setValue(key, value)
        self.changed.emit()
