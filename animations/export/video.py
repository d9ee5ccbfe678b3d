"""A run as MP4 or WebM, through the FFmpeg that PyAV brings along."""

import itertools
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QImage

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import frame_of
from animations.export.pixels import paint_on
from animations.late import av
from animations.painting.memory import Memory
from engine.basics.errors import InputError
from engine.basics.progress import Cancelled, Progress
from engine.basics.wording import count

FPS = 30
_CODECS = {
    # Slower presets make files a third of the size, but then encoding takes three times as long as drawing.
    # CABAC would make the same pictures a tenth smaller, and where they have much detail take half as long again.
    "mp4": ("libx264", {"preset": "ultrafast", "crf": "21", "x264-params": "deblock=1:8x8dct=1"}),
    "webm": ("libvpx-vp9", {"crf": "30", "b": "0", "deadline": "realtime", "cpu-used": "7", "row-mt": "1"}),
}
_BT709 = 1  # FFmpeg's number for it. Untagged, players guess the colours from the picture's height.


def write_video(container: str, clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    asked, fps = clips[0].options.pixels, clips[0].options.fps or FPS
    # H.264 in yuv420p stores colour for blocks of two by two pixels, so it has no odd sizes.
    size = (asked[0] + asked[0] % 2, asked[1] + asked[1] % 2) if container == "mp4" else asked
    shots = schedule.shots([replace(clip, options=replace(clip.options, size=size)) for clip in clips], fps)

    # One picture is painted while the one before is encoded.
    canvases, memory = np.empty((2, size[1], size[0], 4), dtype=np.uint8), Memory()
    layout = "bgra" if sys.byteorder == "little" else "argb"
    with (
        encoder(container, file, size, fps, layout) as add,
        ThreadPoolExecutor(1, "moatlab: encoding") as pool,
    ):
        encoding = pool.submit(lambda: None)
        for done, shot in enumerate(shots):
            progress(done / len(shots))
            canvas = canvases[done % 2]
            paint_on(QImage(canvas.data, *size, QImage.Format.Format_RGB32), frame_of(shot), memory)
            encoding.result()
            encoding = pool.submit(add, canvas, shot.frames)
        encoding.result()
    frames = sum(shot.frames for shot in shots)
    widened = f", at {size[0]}x{size[1]} because H.264 needs even sides" if size != asked else ""
    return f"{count(frames, 'frame')}, {frames / fps:.1f} s{widened}"


@contextmanager
def encoder(
    container: str, file: BinaryIO, size: tuple[int, int], fps: float, layout: str
) -> Iterator[Callable[[NDArray[np.uint8], int], None]]:
    """Gives a function that encodes a picture so many times. The encoder works on threads of its own."""
    (codec, settings) = _CODECS[container]
    converter = av.video.reformatter.VideoReformatter()
    numbers = itertools.count()
    try:
        with av.open(file, "w", format=container, options={"fflags": "+bitexact"}) as output:
            stream: Any = output.add_stream(
                codec, rate=Fraction(fps).limit_denominator(1001), options=settings
            )
            stream.width, stream.height, stream.pix_fmt = *size, "yuv420p"
            context = stream.codec_context
            context.colorspace = context.color_primaries = context.color_trc = _BT709
            context.thread_type = "FRAME"

            def add(picture: NDArray[np.uint8], times: int) -> None:
                frame = av.VideoFrame.from_numpy_buffer(picture, format=layout)
                frame = converter.reformat(
                    frame, format="yuv420p", dst_colorspace=av.video.reformatter.Colorspace.ITU709
                )
                for _ in range(times):
                    frame.pts = next(numbers)
                    output.mux(stream.encode(frame))

            yield add
            output.mux(stream.encode())
    except av.FFmpegError as error:
        # After a write fails or the user cancels, closing the file may fail too. The cause is what matters.
        cause = error.__context__ or error
        raise (
            cause if isinstance(cause, OSError | Cancelled) else InputError(f"The encoder failed: {error}")
        ) from None
