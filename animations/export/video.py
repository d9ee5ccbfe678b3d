"""A run as MP4 or WebM, through the FFmpeg that PyAV brings along."""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from animations.export import schedule
from animations.export.options import Options
from animations.export.pixels import rendered, words
from animations.storyboard import Storyboard
from engine.errors import InputError
from engine.progress import Cancelled, Progress
from engine.wording import count

FPS = 30
_CODECS = {
    "mp4": ("libx264", {"preset": "veryfast", "crf": "20", "tune": "animation"}),
    "webm": ("libvpx-vp9", {"crf": "30", "b": "0", "deadline": "realtime", "cpu-used": "7", "row-mt": "1"}),
}
_BT709 = 1  # FFmpeg's number for it. Untagged, players guess the colours from the picture's height.


def write_video(
    container: str, board: Storyboard, file: BinaryIO, options: Options, progress: Progress
) -> str:
    asked, fps = options.pixels, options.fps or FPS
    # H.264 in yuv420p stores colour for blocks of two by two pixels, so it has no odd sizes.
    size = (asked[0] + asked[0] % 2, asked[1] + asked[1] % 2) if container == "mp4" else asked
    options, shots = replace(options, size=size), schedule.shots(board, options, fps)

    def pictures() -> Iterable[tuple[NDArray[np.uint8], int]]:
        for done, (position, frames) in enumerate(shots):
            progress(done / len(shots))
            image = rendered(board, position, options)
            yield words(image).astype("<u4").view(np.uint8).reshape(size[1], size[0], 4), frames

    frames = encode(container, file, pictures(), size, fps, "bgra")
    widened = f", at {size[0]}x{size[1]} because H.264 needs even sides" if size != asked else ""
    return f"{count(frames, 'frame')}, {frames / fps:.1f} s{widened}"


def encode(
    container: str,
    file: BinaryIO,
    pictures: Iterable[tuple[NDArray[np.uint8], int]],
    size: tuple[int, int],
    fps: float,
    layout: str,
) -> int:
    """Encodes each picture so many times, on another thread, with only a few of them waiting at once."""
    import av

    codec, settings = _CODECS[container]
    frames, pending = 0, deque[Future[None]]()
    with _first_error(), av.open(file, "w", format=container, options={"fflags": "+bitexact"}) as output:
        stream: Any = output.add_stream(codec, rate=Fraction(fps).limit_denominator(1001), options=settings)
        stream.width, stream.height, stream.pix_fmt = *size, "yuv420p"
        context = stream.codec_context
        context.colorspace = context.color_primaries = context.color_trc = _BT709
        context.thread_type = "AUTO"

        def add(picture: NDArray[np.uint8], first: int, times: int) -> None:
            frame = av.VideoFrame.from_numpy_buffer(picture, format=layout).reformat(
                format="yuv420p", dst_colorspace="ITU709"
            )
            for number in range(first, first + times):
                frame.pts = number
                output.mux(stream.encode(frame))

        with ThreadPoolExecutor(1, "moatlab: encoding") as pool:
            for picture, times in pictures:
                pending.append(pool.submit(add, picture, frames, times))
                frames += times
                if len(pending) > 3:
                    pending.popleft().result()
            for job in pending:
                job.result()
        output.mux(stream.encode())
    return frames


@contextmanager
def _first_error() -> Iterator[None]:
    """After a write fails or the user cancels, closing the file may fail too. The cause is what matters."""
    import av

    try:
        yield
    except av.FFmpegError as error:
        cause = error.__context__ or error
        raise (
            cause if isinstance(cause, OSError | Cancelled) else InputError(f"The encoder failed: {error}")
        ) from None
