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
            if "PySide6" not in f"{error.name} {error.path} {error}" and ".so" not in str(error):
                raise
            raise Unavailable(library_advice(str(error))) from None


if TYPE_CHECKING:
    from animations.export import formats, plot, worksheet
    from gui import app
else:
    app = _NeedsQt("gui.app")
    formats = _NeedsQt("animations.export.formats")
    worksheet = _NeedsQt("animations.export.worksheet")
    plot = Late("animations.export.plot")

__all__ = ["app", "formats", "plot", "worksheet"]
