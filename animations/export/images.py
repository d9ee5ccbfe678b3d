"""PNG pictures, singly or as a folder of numbered frames."""

import json
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QImage, QImageWriter

from animations.export.folders import INDEX, frames_folder
from animations.export.options import Options
from animations.painting.frame import render_frame
from animations.storyboard import Storyboard
from engine.atomic import write_atomically
from engine.progress import Progress
from engine.wording import count


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QImageWriter(buffer, b"png")
    writer.setCompression(
        20
    )  # Qt's default takes several times as long as drawing, for files little smaller.
    writer.write(image)
    return bytes(buffer.data().data())


def write_picture(board: Storyboard, path: Path, options: Options, _progress: Progress) -> str:
    position = options.span(board.timeline)[1]
    write_atomically(path, png_bytes(render_frame(board, position, options.size, options.theme)))
    return str(path)


def write_frames(board: Storyboard, path: Path, options: Options, progress: Progress) -> str:
    positions = options.positions(board.timeline)
    index, data = [], b""
    with frames_folder(path) as draft:
        for frame, position in enumerate(positions):
            progress(frame / len(positions))
            if frame == 0 or position != positions[frame - 1]:
                data = png_bytes(render_frame(board, position, options.size, options.theme))
            name, step = f"frame-{frame:05}.png", board.replay.at(position).step
            (draft / name).write_bytes(data)
            index.append({"file": name, "step": step, "position": position, "caption": board.caption(step)})
        listing = {"format": "moatlab-frames", "fps": options.fps, "frames": index}
        (draft / INDEX).write_text(json.dumps(listing, ensure_ascii=False, indent=1), encoding="utf-8")
    return f"{count(len(positions), 'frame')} to {path}"
