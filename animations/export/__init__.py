"""Writing a run to files."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication

from animations.export.images import write_frames, write_picture
from animations.export.options import Options, parse_options
from animations.storyboard import Storyboard
from engine.errors import InputError
from engine.progress import Progress, silent
from engine.run import Run
from engine.wording import quoted

__all__ = ["Options", "export_run", "parse_options"]


def export_run(run: Run, path: Path, options: Options, progress: Progress = silent) -> str:
    """Writes a picture or a folder of frames, as the path's suffix says. Returns what it wrote, in words."""
    suffix = "" if path.is_dir() else path.suffix.lower()
    if suffix not in ("", ".png"):
        raise InputError(f"Cannot export as {quoted(suffix)}: give a name that ends in .png, or a folder.")
    if QGuiApplication.instance() is None:
        QGuiApplication(["moatlab", "-platform", "offscreen"])  # Fonts need an application, but no display.
    return (write_picture if suffix else write_frames)(Storyboard(run), path, options, progress)
