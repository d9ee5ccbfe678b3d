"""A run as one web page that needs nothing else. Its frames are the SVG export's, stored as differences."""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape
from itertools import chain, pairwise
from math import ceil, floor
from pathlib import Path
from string import Template
from typing import BinaryIO

import numpy as np

from animations.export import schedule
from animations.export.options import Options
from animations.export.svg import ROOT_STYLE, element, record_frame
from animations.scenes.storyboard import Storyboard
from engine.basics.progress import Progress
from engine.basics.wording import count

FPS = 24
MOST_STEPS = 5000


def write_page(board: Storyboard, file: BinaryIO, options: Options, progress: Progress) -> str:
    stops = schedule.steps(board, options, MOST_STEPS, "steps")
    options = replace(options, hold_start=options.hold_start or 0.0, hold_end=options.hold_end or 0.0)
    positions = sorted(
        {*stops, *(position for position, _ in schedule.shots(board, options, options.fps or FPS))}
    )
    times, places = schedule.clock(board, options)
    arrival = dict(zip(places[::-1], times[::-1], strict=True))
    page, theme = options.page, options.theme
    data = {
        "positions": [round(position, 5) for position in positions],
        "times": [
            round(arrival.get(position, float(np.interp(position, places, times))), 4)
            for position in positions
        ],
        "stops": [index for index, position in enumerate(positions) if position in arrival],
        "captions": {step: board.caption(step) for step in range(floor(stops[0]), ceil(stops[-1]) + 1)}
        if options.captions
        else {},
        "last": board.last,
    }
    head, tail = Path(__file__).with_name("player.html").read_text("utf-8").split("$frames")
    values = {
        name: getattr(theme, name) for name in ("paper", "ink", "muted", "border", "accent", "on_accent")
    }
    values |= {
        "title": escape(board.run.instance.title or board.problem.title),
        "scheme": "dark" if theme.name == "dark" else "light",
        "picture": f'viewBox="0 0 {page[0]:g} {page[1]:g}" {ROOT_STYLE}',
        "data": json.dumps(data, ensure_ascii=False).replace("<", "\\u003c"),
    }

    def frames() -> Iterator[list[str]]:
        layers = replace(options.layers, captions=False)  # The page shows them as text of its own.
        for done, position in enumerate(positions):
            progress(done / len(positions))
            yield [element(shape) for _, shape in record_frame(board, position, page, theme, layers)]

    file.write(Template(head).substitute(values).encode())
    file.writelines(_packed(_differences(frames())))
    file.write(tail.encode())
    return f"a player of {count(len(stops), 'step')}"


def _differences(frames: Iterable[list[str]]) -> Iterator[bytes]:
    """A line for each frame: new elements, and [start, length] for a stretch of the frame before."""
    for before, frame in pairwise(chain([[]], frames)):
        place, parts = {text: index for index, text in enumerate(before)}, list[str | list[int]]()
        for text in frame:
            last = parts[-1] if parts else ""
            if isinstance(last, list) and before[sum(last) : sum(last) + 1] == [text]:
                last[1] += 1
            else:
                parts.append([place[text], 1] if text in place else text)
        yield json.dumps(parts, separators=(",", ":")).encode() + b"\n"


def _packed(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Compressed, in base 64, a little at a time."""
    compressor, waiting = zlib.compressobj(), b""
    for chunk in chunks:
        waiting += compressor.compress(chunk)
        whole = len(waiting) - len(waiting) % 3
        yield b64encode(waiting[:whole])
        waiting = waiting[whole:]
    yield b64encode(waiting + compressor.flush())
