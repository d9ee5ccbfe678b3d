"""The choices that an export takes, checked before any work is done."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from animations.painting.frame import page_for
from animations.scenes.scene import Layers
from animations.scenes.themes import LIGHT, Theme, theme_named
from engine.basics.errors import InputError, unknown
from engine.basics.values import choice, counted, number
from engine.basics.wording import quoted
from engine.runs.layouts import LAYOUTS

SMALLEST_SIDE, LARGEST_SIDE = 64, 4096
MOST_PIXELS = 4096 * 2304
MOST_FPS = 120
TEXT_SIZES = 0.5, 1.5
LAYERS = ("captions", "header", "labels", "numbers", "legend", "costs", "paid", "duals")
POINTS = {"cm": 72 / 2.54, "mm": 7.2 / 2.54, "in": 72.0, "pt": 72 / 72.27, "bp": 1.0}  # A pt is TeX's.
MOST_PANELS = 26
CAMERAS = {"auto": None, "fixed": False, "follow": True}


@dataclass(frozen=True)
class Options:
    """None means the format's own default."""

    size: tuple[int, int] | None = None
    text_size: float | None = None  # A factor on text, markers and lines.
    fps: float | None = None
    duration: float | None = None  # In seconds, holds included.
    speed: float | None = None
    from_step: float | None = None
    to_step: float | None = None
    at: float | None = None  # One moment, in place of a range.
    panels: tuple[float, ...] = ()  # Several moments, side by side in a figure.
    hold_start: float | None = None
    hold_end: float | None = None
    hold: float | None = None  # On each event.
    theme: Theme = LIGHT
    captions: bool = True
    labels: bool = True
    numbers: bool = True
    header: bool | None = None  # These two go with the numbers, unless they are given.
    costs: bool | None = None
    legend: bool | None = None  # On, except in a figure.
    remarks: bool | None = None  # They go with the captions, in slides, video and the web page.
    paid: bool = False
    duals: bool | None = None
    camera: str = "auto"
    layout: str = "auto"
    proof: bool = False  # In place of the run.
    with_proof: bool = False  # After it.
    figure: bool = False
    width: float | None = None  # Of a figure, in PostScript points,
    font_size: float | None = None  # and its type, in TeX's.
    per_row: int | None = None
    transparent: bool = False
    loop: bool | None = None  # A GIF does, and a web page does not.
    format: str = "png"  # Of the frames in a folder.
    title: str = ""  # Of a lecture.

    @property
    def layers(self) -> Layers:
        return Layers(
            captions=self.captions and not self.figure,
            header=(self.numbers if self.header is None else self.header) and not self.figure,
            labels=self.labels,
            numbers=self.numbers,
            legend=not self.figure if self.legend is None else self.legend,
            costs=self.numbers if self.costs is None else self.costs,
            paid=self.paid,
            duals=self.duals,
            follow=CAMERAS[self.camera],
        )

    @property
    def pixels(self) -> tuple[int, int]:
        return self.size or (1920, 1080)

    @property
    def enlargement(self) -> float:
        return self.text_size or 1.0

    @property
    def page(self) -> tuple[float, float]:
        return page_for(self.pixels, self.enlargement)


def parse_options(given: Mapping[str, Any]) -> Options:
    for name in given:
        if name not in _PARSERS:
            raise unknown("export option", name, _PARSERS)
    values = {name: _PARSERS[name](value) for name, value in given.items() if value is not None}
    if moments := values.get("at"):
        values |= {"at": moments[-1], "panels": moments if len(moments) > 1 else ()}
    if any(values.get(name) for name in ("panels", "width", "font_size", "per_row")):
        values["figure"] = True
    options = Options(**values)
    if options.proof and options.with_proof:
        raise InputError("Ask for the proof in place of the run, or after it, not both.")
    if options.duration and options.speed:
        raise InputError("Give a duration or a speed, not both.")
    if options.at is not None and (options.from_step, options.to_step) != (None, None):
        raise InputError("Give one moment or a range of steps, not both.")
    return options


def _size(value: Any) -> tuple[int, int]:
    text = "x".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    sides = re.fullmatch(r"\s*([0-9]{1,12})\s*[xX×]\s*([0-9]{1,12})\s*", text)
    if sides is None:
        raise InputError(f"The size must be WIDTHxHEIGHT in pixels, such as 1280x720, not {quoted(value)}.")
    width, height = int(sides[1]), int(sides[2])
    if not (
        min(width, height) >= SMALLEST_SIDE
        and max(width, height) <= LARGEST_SIDE
        and width * height <= MOST_PIXELS
    ):
        raise InputError(
            f"Each side must be from {SMALLEST_SIDE} to {LARGEST_SIDE} pixels, "
            f"and the whole at most 4096x2304, not {text}."
        )
    return width, height


def _moments(value: Any) -> tuple[float, ...]:
    several = (
        value.split(",") if isinstance(value, str) else value if isinstance(value, Iterable) else [value]
    )
    moments = tuple(number(each, "A step") for each in several)
    if not 1 <= len(moments) <= MOST_PANELS:
        raise InputError(f"A figure has 1 to {MOST_PANELS} panels, not {len(moments)}.")
    return moments


def _width(value: Any) -> float:
    found = re.fullmatch(rf"\s*([0-9]{{0,6}}[.]?[0-9]{{1,12}})\s*({'|'.join(POINTS)})\s*", str(value).lower())
    if found is None:
        raise InputError(f"The width needs a unit, cm, mm, in or pt, such as 8.5cm; not {quoted(value)}.")
    points = float(found[1]) * POINTS[found[2]]
    if not 2 * POINTS["cm"] <= points <= 60 * POINTS["cm"]:
        raise InputError(f"The width must be from 2cm to 60cm, not {value}.")
    return points


def _font_size(value: Any) -> float:
    return _between(
        "The font size in points", 4, 72, value.removesuffix("pt") if isinstance(value, str) else value
    )


def _between(what: str, least: float, most: float, value: Any) -> float:
    result = number(value, what, signed=True)
    if not least <= result <= most:
        raise InputError(f"{what} must be from {least:g} to {most:g}, not {result:g}.")
    return result


def _flag(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"The option {name} must be True or False, not {quoted(value)}.")
    return bool(value)


_PARSERS: dict[str, Callable[[Any], Any]] = {
    "size": _size,
    "text_size": partial(_between, "The text size", *TEXT_SIZES),
    "fps": partial(_between, "Frames per second", 1, MOST_FPS),
    "duration": partial(_between, "The duration in seconds", 0.1, 3600),
    "speed": partial(_between, "The speed", 0.01, 100),
    **dict.fromkeys(("from_step", "to_step"), partial(number, what="A step")),
    "at": _moments,
    "width": _width,
    "font_size": _font_size,
    "per_row": partial(counted, what="The number of panels in a row"),
    **dict.fromkeys(("hold_start", "hold_end", "hold"), partial(_between, "A hold in seconds", 0, 60)),
    "theme": theme_named,
    **{
        name: partial(_flag, name)
        for name in (*LAYERS, "remarks", "proof", "with_proof", "figure", "transparent", "loop")
    },
    "camera": partial(choice, "camera", choices=tuple(CAMERAS)),
    "layout": partial(choice, "layout", choices=LAYOUTS),
    "format": partial(choice, "frame format", choices=("png", "svg")),
}
