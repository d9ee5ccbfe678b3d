"""The index of what is loaded only when it is used: all that needs Qt or matplotlib."""

from typing import TYPE_CHECKING, Any

from animations.system import Unavailable, library_advice
from engine.basics.late import Late


class _NeedsQt(Late):
    """Turns a missing part of Qt into advice."""

    def __getattr__(self, attribute: str) -> Any:
        try:
            return super().__getattr__(attribute)
        except ImportError as error:
            about = f"{error.name} {error.path} {error}"
            if "PySide6" not in about and "shiboken6" not in about and ".so" not in str(error):
                raise
            raise Unavailable(library_advice(str(error))) from None


if TYPE_CHECKING:
    from animations.export import formats, plot, worksheet
    from gui import app, display
else:
    app = _NeedsQt("gui.app")
    display = _NeedsQt("gui.display")
    formats = _NeedsQt("animations.export.formats")
    worksheet = _NeedsQt("animations.export.worksheet")
    plot = Late("animations.export.plot")

__all__ = ["app", "display", "formats", "plot", "worksheet"]
