"""PNG and SVG pictures, singly or as a folder of numbered frames."""

import json
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO

from PySide6.QtGui import QImage

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import frame_of, still_of
from animations.export.folders import INDEX, frames_folder
from animations.export.options import Options
from animations.export.pixels import png_bytes, png_of, rendered
from animations.export.svg import svg_document
from animations.painting.memory import Memory
from engine.basics.inline_math import unmarked
from engine.basics.progress import Progress
from engine.basics.wording import count


def write_png(clips: Sequence[Clip], file: BinaryIO, _progress: Progress) -> str:
    file.write(png_of(drawing := still_of(clips[0])))
    return drawing.described


def write_svg(clips: Sequence[Clip], file: BinaryIO, _progress: Progress) -> str:
    file.write(svg_document(drawing := still_of(clips[0])))
    return drawing.described


def folder_shots(clips: Sequence[Clip]) -> list[schedule.Shot]:
    """Anything said about time asks for smooth frames."""
    fps = folder_fps(clips[0].options)
    return schedule.shots(clips, fps) if fps else schedule.slides(clips)


def folder_fps(options: Options) -> float | None:
    timing = options.duration, options.speed, options.hold, options.hold_start, options.hold_end
    return options.fps or (30 if any(value is not None for value in timing) else None)


def write_frames(clips: Sequence[Clip], path: Path, progress: Progress) -> str:
    options, shots, index = clips[0].options, folder_shots(clips), list[dict[str, object]]()
    pending: deque[Future[None]] = deque()
    memory = Memory() if folder_fps(options) else None
    with frames_folder(path) as draft, ThreadPoolExecutor(2, "moatlab: encoding") as pool:
        for done, shot in enumerate(shots):
            board, position = shot.clip.board, shot.position
            progress(done / len(shots))
            names = [f"frame-{len(index) + frame:05}.{options.format}" for frame in range(shot.frames)]
            drawing = frame_of(shot)
            picture = svg_document(drawing) if options.format == "svg" else rendered(drawing, memory)
            pending.append(pool.submit(_store, picture, [draft / name for name in names]))
            if len(pending) > 3:
                pending.popleft().result()
            step = board.replay.at(position).step
            index += [
                {"file": name, "step": step, "position": position, "caption": unmarked(board.caption(step))}
                for name in names
            ]
        for job in pending:
            job.result()
        listing = {"format": "moatlab-frames", "fps": folder_fps(options), "frames": index}
        (draft / INDEX).write_text(json.dumps(listing, ensure_ascii=False, indent=1), encoding="utf-8")
    return count(len(index), "frame")


def _store(picture: QImage | bytes, paths: list[Path]) -> None:
    data = picture if isinstance(picture, bytes) else png_bytes(picture)
    for path in paths:
        path.write_bytes(data)
