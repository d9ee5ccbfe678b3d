"""PNG and SVG pictures, singly or as a folder of numbered frames."""

import json
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import BinaryIO

from PySide6.QtGui import QImage

from animations.export import schedule
from animations.export.folders import INDEX, frames_folder
from animations.export.options import Options
from animations.export.pixels import png_bytes, rendered
from animations.export.svg import svg_document
from animations.scenes.storyboard import Storyboard
from engine.basics.progress import Progress
from engine.basics.wording import count


def write_png(board: Storyboard, file: BinaryIO, options: Options, _progress: Progress) -> str:
    file.write(png_bytes(rendered(board, schedule.span(board, options)[1], options)))
    return "a picture"


def write_svg(board: Storyboard, file: BinaryIO, options: Options, _progress: Progress) -> str:
    file.write(svg_document(board, schedule.span(board, options)[1], options))
    return "a picture"


def folder_shots(board: Storyboard, options: Options) -> schedule.Shots:
    """Anything said about time asks for smooth frames."""
    if fps := folder_fps(options):
        return schedule.shots(board, options, fps)
    return [(position, 1) for position in schedule.steps(board, options)]


def folder_fps(options: Options) -> float | None:
    timing = options.duration, options.speed, options.hold, options.hold_start, options.hold_end
    return options.fps or (30 if any(value is not None for value in timing) else None)


def write_frames(board: Storyboard, path: Path, options: Options, progress: Progress) -> str:
    shots, index = folder_shots(board, options), list[dict[str, object]]()
    pending: deque[Future[None]] = deque()
    with frames_folder(path) as draft, ThreadPoolExecutor(2, "moatlab: encoding") as pool:
        for done, (position, frames) in enumerate(shots):
            progress(done / len(shots))
            names = [f"frame-{len(index) + frame:05}.{options.format}" for frame in range(frames)]
            picture = (svg_document if options.format == "svg" else rendered)(board, position, options)
            pending.append(pool.submit(_store, picture, [draft / name for name in names]))
            if len(pending) > 3:
                pending.popleft().result()
            step = board.replay.at(position).step
            index += [
                {"file": name, "step": step, "position": position, "caption": board.caption(step)}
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
