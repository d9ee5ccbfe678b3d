"""The index of formats. Each is one record here and one writer beside it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from animations.export import gif, images, pdf, schedule, tikz, trace, video, webpage
from animations.export.options import Options
from animations.methods import board_for
from animations.painting.qt import start_qt
from animations.scenes.proof_board import ProofBoard
from animations.scenes.storyboard import Storyboard
from engine.basics.atomic import drafting
from engine.basics.errors import InputError
from engine.basics.progress import Progress, silent
from engine.basics.wording import count, quoted
from engine.runs.layouts import laid_out
from engine.runs.run import Run


@dataclass(frozen=True)
class Format:
    suffix: str  # Empty for a folder.
    title: str
    write: Callable[[Storyboard, BinaryIO, Options, Progress], str] | None
    size: tuple[int, int] | None = (1920, 1080)  # None: it has no picture.
    fps: float | None = None  # Set for what moves.
    most_steps: int | None = None  # Set for what shows each step once.
    unit: str = "frame"
    still: bool = False
    may_be_clear: bool = False
    text_size: float = 1.0

    def settle(self, options: Options) -> Options:
        if options.transparent and not self.may_be_clear:
            raise InputError(f"A {self.suffix} file cannot have a transparent background.")
        if options.proof and self.size is None:
            raise InputError("A trace holds the run, not its proof. Choose a format with pictures.")
        return replace(options, size=options.size or self.size, text_size=options.text_size or self.text_size)

    def extent(self, board: Storyboard, options: Options) -> str:
        """How much would be written. Raises `InputError` if that is past a limit."""
        schedule.span(board, options)
        if fps := (self.fps and (options.fps or self.fps)) if self.suffix else images.folder_fps(options):
            frames = sum(times for _, times in schedule.shots(board, options, fps))
            return f"{count(frames, 'frame')}, {frames / fps:.1f} s"
        if self.still:
            return "one picture"
        return count(
            len(schedule.steps(board, options, self.most_steps or schedule.MOST_FRAMES, f"{self.unit}s")),
            self.unit,
        )


FORMATS = (
    Format(".png", "PNG picture", images.write_png, still=True, may_be_clear=True),
    Format(".svg", "SVG picture", images.write_svg, (1280, 720), still=True, may_be_clear=True),
    Format(".pdf", "PDF slides", pdf.write_pdf, most_steps=pdf.MOST_PAGES, unit="page", may_be_clear=True),
    Format(
        ".tex",
        "TikZ: Beamer or a figure",
        tikz.write_tikz,
        most_steps=tikz.MOST_OVERLAYS,
        unit="overlay",
        text_size=1.2,
        may_be_clear=True,
    ),
    Format(".gif", "GIF animation", gif.write_gif, (960, 540), gif.FPS),
    Format(".mp4", "MP4 video", partial(video.write_video, "mp4"), fps=video.FPS),
    Format(".webm", "WebM video", partial(video.write_video, "webm"), fps=video.FPS),
    Format(".html", "Web page with a player", webpage.write_page, (1280, 660), webpage.FPS),
    Format("", "Folder of frames", None, may_be_clear=True),
    Format(".json", "JSON trace", trace.write_trace, None, most_steps=10**9, unit="event"),
)


def format_of(path: Path) -> Format:
    suffix = path.suffix.lower()
    known = next((each for each in FORMATS if each.suffix == suffix), None)
    if known is None and not path.is_dir():
        endings = ", ".join(each.suffix for each in FORMATS if each.suffix)
        raise InputError(
            f"Cannot export as {quoted(suffix)}. Give a folder, or a name that ends in one of: {endings}."
        )
    return known or format_of(Path("folder"))


def board_to_export(run: Run, options: Options) -> Storyboard:
    board = board_for(laid_out(run, options.layout))
    return ProofBoard(board) if options.proof else board


def export_run(run: Run, path: Path, options: Options, progress: Progress = silent) -> str:
    """Writes what the path's suffix says, whole or not at all. Returns what it wrote, in words."""
    kind = format_of(path)
    options = kind.settle(options)
    start_qt()
    board = board_to_export(run, options)
    if kind.write is None:
        return f"{path}: {images.write_frames(board, path, options, progress)}"
    with drafting(path) as file:
        what = kind.write(board, file, options, progress)
        progress(1.0)  # The last chance to cancel.
    return f"{path}: {what}"


def player_page(run: Run, size: tuple[int, int]) -> str:
    start_qt()
    webpage.write_page(board_for(run), page := BytesIO(), Options(size=size), silent)
    return page.getvalue().decode()
