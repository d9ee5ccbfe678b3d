"""The index of formats. Each is one record here and one writer beside it."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, NamedTuple

from animations.export import gif, images, latex, pdf, powerpoint, schedule, trace, video, webpage
from animations.export.clips import Clip, clips_of, lecture_clips
from animations.export.drawing import still_of
from animations.export.lettering import lettering
from animations.export.options import Options
from engine.basics.atomic import drafting
from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion, silent
from engine.basics.wording import count, quoted
from engine.editing.lecture import Lecture
from engine.runs.run import Run


class Written(NamedTuple):
    path: Path
    what: str  # Such as "12 pages".
    note: str  # Of letters that no font has. Mostly empty.


@dataclass(frozen=True)
class Format:
    suffix: str  # Empty for a folder.
    title: str
    write: Callable[[Sequence[Clip], BinaryIO, Progress], str] | None
    size: tuple[int, int] | None = (1920, 1080)  # None: it has no picture.
    fps: float | None = None  # Set for what moves.
    most_steps: int | None = None  # Set for what shows each step once.
    unit: str = "frame"
    still: bool = False
    may_be_clear: bool = False
    may_be_figure: bool = False
    text_size: float = 1.0

    @property
    def tells(self) -> bool:
        """It is for an audience, so it takes remarks and whole lectures."""
        return bool(self.suffix and self.size and not self.still)

    def settle(self, options: Options) -> Options:
        if options.transparent and not self.may_be_clear:
            raise InputError(f"A {self.suffix} file cannot have a transparent background.")
        if options.proof and self.size is None:
            raise InputError("A trace holds the run, not its proof. Choose a format with pictures.")
        if options.figure and not self.may_be_figure:
            raise InputError(
                f"A figure, with its width, type and panels, is one of: {_endings('may_be_figure')}."
            )
        usual = self.tells and options.captions and options.at is None
        return replace(
            options,
            size=options.size or (None if options.figure else self.size),
            text_size=options.text_size or self.text_size,
            remarks=(usual if options.remarks is None else options.remarks) and not options.figure,
        )

    def check_several(self, options: Options) -> None:
        if not self.tells or options.figure:
            raise InputError(
                f"Several instances, or a run with its proof, go into one of: {_endings('tells')}."
            )

    def extent(self, clips: Sequence[Clip]) -> str:
        """How much would be written. Raises `InputError` if that is past a limit."""
        options = clips[0].options
        if len(clips) > 1:
            self.check_several(options)
        if self.still or options.figure:
            return still_of(clips[0]).described
        if self.suffix == ".html":
            return count(sum(len(clip.stops) for clip in clips), "step")
        if fps := (self.fps and (options.fps or self.fps)) if self.suffix else images.folder_fps(options):
            frames = sum(shot.frames for shot in schedule.shots(clips, fps))
            return f"{count(frames, 'frame')}, {frames / fps:.1f} s"
        groups = [[clip] for clip in clips] if self.suffix == ".tex" else [clips]
        most = self.most_steps or schedule.MOST_FRAMES
        return count(sum(len(schedule.slides(group, most, f"{self.unit}s")) for group in groups), self.unit)


_FOR_PRINT = partial(Format, may_be_clear=True, may_be_figure=True)
FORMATS = (
    _FOR_PRINT(".png", "PNG picture", images.write_png, still=True),
    _FOR_PRINT(".svg", "SVG picture", images.write_svg, (1280, 720), still=True),
    _FOR_PRINT(".pdf", "PDF slides or figure", pdf.write_pdf, most_steps=pdf.MOST_PAGES, unit="page"),
    _FOR_PRINT(
        ".tex",
        "TikZ: Beamer or a figure",
        latex.write_latex,
        most_steps=latex.MOST_OVERLAYS,
        unit="overlay",
        text_size=1.2,
    ),
    Format(".pptx", "PowerPoint", powerpoint.write_deck, most_steps=powerpoint.MOST_SLIDES, unit="slide"),
    Format(".gif", "GIF animation", gif.write_gif, (960, 540), gif.FPS),
    Format(".mp4", "MP4 video", partial(video.write_video, "mp4"), fps=video.FPS),
    Format(".webm", "WebM video", partial(video.write_video, "webm"), fps=video.FPS),
    Format(".html", "Web page with a player", webpage.write_page, (1280, 660), webpage.FPS),
    Format("", "Folder of frames", None, may_be_clear=True),
    Format(".json", "JSON trace", trace.write_trace, None, most_steps=10**9, unit="event"),
)


def _endings(quality: str) -> str:
    return ", ".join(each.suffix for each in FORMATS if getattr(each, quality))


def format_of(path: Path) -> Format:
    suffix = path.suffix.lower()
    known = next((each for each in FORMATS if each.suffix == suffix), None)
    if known is None and not os.path.isdir(path):  # noqa: PTH112  Path's raises on a name that is too long.
        endings = ", ".join(each.suffix for each in FORMATS if each.suffix)
        raise InputError(
            f"Cannot export as {quoted(suffix)}. Give a folder, or a name that ends in one of: {endings}."
        )
    return known or format_of(Path("folder"))


def export_run(run: Run, path: Path, options: Options, progress: Progress = silent) -> Written:
    """Writes what the path's suffix says, whole or not at all."""
    return export_runs([run], path, options, progress)


def export_runs(runs: Sequence[Run], path: Path, options: Options, progress: Progress = silent) -> Written:
    options = format_of(path).settle(options)
    return _export([clip for run in runs for clip in clips_of(run, options)], path, progress)


def export_lecture(lecture: Lecture, path: Path, options: Options, progress: Progress = silent) -> Written:
    kind = format_of(path)
    kind.check_several(options)
    clips = lecture_clips(
        lecture, replace(kind.settle(options), title=lecture.title), portion(progress, 0.0, 0.1)
    )
    return _export(clips, path, portion(progress, 0.1, 0.9))


def _export(clips: Sequence[Clip], path: Path, progress: Progress) -> Written:
    kind = format_of(path)
    if len(clips) > 1:
        kind.check_several(clips[0].options)
    as_text = kind.suffix in (".svg", ".html") or (not kind.suffix and clips[0].options.format == "svg")
    with lettering((clip.board.run for clip in clips), as_text) as letters:
        if kind.write is None:
            what = images.write_frames(clips, path, progress)
        else:
            with drafting(path) as file:
                what = kind.write(clips, file, progress)
                progress(1.0)  # The last chance to cancel.
    return Written(path, what, letters.note)


def player_page(run: Run, size: tuple[int, int]) -> str:
    with lettering([run]):
        webpage.write_page(clips_of(run, Options(size=size)), page := BytesIO(), silent)
    return page.getvalue().decode()
