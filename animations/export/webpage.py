"""Runs as one web page that needs nothing else. Its frames are the SVG export's, stored as differences."""

import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from itertools import chain, pairwise
from math import ceil, floor
from pathlib import Path
from string import Template
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.svg import ROOT_STYLE, element, record_frame
from animations.painting.frame import HEADER, frame_view
from animations.painting.legend import legend_height
from animations.painting.picture import BENEATH
from animations.painting.qt import QT_RULER
from animations.painting.surface import Point
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from engine.basics.inline_math import Piece, flattened, pieces
from engine.basics.progress import Progress
from engine.basics.wording import count
from engine.editing.lesson import ends_named
from engine.instances.instance import Remark

FPS = 24
MOST_STEPS = 5000
_PHONE = 370.0  # The width of its page, which a phone shows at about its own size.


def write_page(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    steps, options = sum(len(clip.stops) for clip in clips), clips[0].options
    schedule.at_most(steps, MOST_STEPS, "steps")
    chapters = [_Chapter(clip) for clip in clips]
    data = {"chapters": [chapter.data() for chapter in chapters], "loop": bool(options.loop)}
    colours = ("paper", "ink", "muted", "border", "accent", "on_accent", "wash", "good", "alarm")
    values = {name: getattr(options.theme, name) for name in colours} | {
        "title": escape(options.title or clips[0].title),
        "scheme": "dark" if options.theme.name == "dark" else "light",
        "picture": f'viewBox="0 0 {options.page[0]:g} {options.page[1]:g}" {ROOT_STYLE}',
        "data": json.dumps(data, ensure_ascii=False).replace("<", "\\u003c"),
        "script": Path(__file__).with_name("player.js").read_text("utf-8"),
    }
    head, tail = Path(__file__).with_name("player.html").read_text("utf-8").split("$frames")
    wanted = [
        (layout, position)
        for chapter in chapters
        for layout in chapter.layouts
        for position in layout.positions
    ]

    def frames() -> Iterator[list[str]]:
        for done, (layout, position) in enumerate(wanted):
            progress(done / len(wanted))
            shapes = record_frame(layout.board, position, layout.page, options.theme, layout.layers)
            yield [element(shape) for _, shape in shapes]

    file.write(Template(head).substitute(values).encode())
    file.writelines(_packed(_differences(frames())))
    file.write(Template(tail).substitute(values).encode())
    return f"a player of {count(steps, 'step')}"


class _Layout(NamedTuple):
    board: Storyboard
    page: Point
    layers: Layers
    positions: list[float]

    def places(self, position: float) -> list[list[float]]:
        view = frame_view(self.board, position, self.page, self.layers, QT_RULER)[0]
        return view.to_page(self.board.cast.xy).round(1).tolist()


class _Chapter:
    """A clip, drawn for a wide screen and again, with fewer frames, for a phone."""

    def __init__(self, clip: Clip) -> None:
        options, board = clip.options, clip.board
        options = replace(options, hold_start=options.hold_start or 0.0, hold_end=options.hold_end or 0.0)
        self._clip = clip = replace(clip, options=options)
        moving = schedule.positions(clip, options.fps or FPS, reading=False)
        layers = replace(options.layers, captions=False)  # The page shows them as text of its own.
        upright = replace(layers, upright=True)
        self.layouts = (
            _Layout(board, options.page, layers, sorted({*clip.stops, *moving})),
            _Layout(board, _phone_page(board, upright), upright, sorted({*clip.stops, *moving[::2]})),
        )

    def data(self) -> dict[str, Any]:
        clip, board, positions = self._clip, self._clip.board, self.layouts[0].positions
        times, places = schedule.clock(clip, reading=False)
        arrival = dict(zip(places[::-1], times[::-1], strict=True))
        steps = range(floor(clip.span[0]), ceil(clip.span[1]) + 1) if clip.options.captions else ()
        return {
            "title": clip.title,
            "last": board.last,
            "layouts": [
                {"page": layout.page, "positions": [round(position, 5) for position in layout.positions]}
                for layout in self.layouts
            ],
            "times": [
                round(arrival.get(each, float(np.interp(each, places, times))), 4) for each in positions
            ],
            "stops": [index for index, position in enumerate(positions) if position in arrival],
            "captions": {step: _html(board.caption(step)) for step in steps},
            "remarks": {
                int(step): [*map(partial(self._remark, step), own)] for step, own in clip.remarks.items()
            },
        }

    def _remark(self, step: float, remark: Remark) -> dict[str, Any]:
        """A task or a suggestion needs the app, so the page only tells its outcome."""
        instance, cast = self._clip.board.run.instance, self._clip.board.cast
        kind = "reveal" if remark.is_task or remark.suggests else "choice" if remark.choices else remark.ask
        found: dict[str, Any] = {
            "kind": kind,
            "choices": [_html(instance.worded(each)) for each in remark.choices],
        }
        found |= {
            key: _html(instance.worded(getattr(remark, key))) for key in ("text", "answer", "hint", "why")
        }
        if kind in ("vertex", "edge"):
            right = (
                {instance.index[remark.answer]} if kind == "vertex" else ends_named(instance, remark.answer)
            )
            found["right"], found["places"] = (
                sorted(right or ()),
                [each.places(step) for each in self.layouts],
            )
            found["names"] = [[name, flattened(instance.worded(name))] for name in instance.ids]
            found["edges"] = cast.lines.tolist() if kind == "edge" else []
        return found


def _phone_page(board: Storyboard, layers: Layers) -> Point:
    left, bottom, right, top = board.framed(board.last, layers.follow)
    picture = min(max(_PHONE * (top - bottom) / (right - left) + 20, 200), 300)
    legend = legend_height(board.legends, _PHONE, QT_RULER) * layers.legend
    return _PHONE, round(
        HEADER * layers.header + picture + legend + BENEATH * bool(board.panel and layers.numbers)
    )


def _html(text: str) -> str:
    def written(piece: Piece) -> str:
        inner = f"<i>{escape(piece.text)}</i>" if piece.italic else escape(piece.text)
        return {-1: f"<sub>{inner}</sub>", 0: inner, 1: f"<sup>{inner}</sup>"}[piece.level]

    return "".join(map(written, pieces(text)))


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
