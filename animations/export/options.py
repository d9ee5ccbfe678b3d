"""The choices that an export takes, checked before any work is done."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from animations.painting.frame import page_for
from animations.scenes.scene import Layers
from animations.scenes.themes import LIGHT, Theme, theme_named
from engine.basics.errors import InputError, unknown
from engine.basics.values import choice, number
from engine.basics.wording import quoted
from engine.runs.layouts import LAYOUTS

SMALLEST_SIDE, LARGEST_SIDE = 64, 4096
MOST_PIXELS = 4096 * 2304
MOST_FPS = 120
TEXT_SIZES = 0.5, 1.5
LAYERS = ("captions", "labels", "numbers", "legend", "costs", "paid", "duals")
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
    hold_start: float | None = None
    hold_end: float | None = None
    hold: float | None = None  # On each event.
    theme: Theme = LIGHT
    captions: bool = True
    labels: bool = True
    numbers: bool = True
    legend: bool = True
    costs: bool = True
    paid: bool = False
    duals: bool | None = None
    camera: str = "auto"
    layout: str = "auto"
    proof: bool = False  # In place of the run.
    transparent: bool = False
    loop: bool = True
    format: str = "png"  # Of the frames in a folder.

    @property
    def layers(self) -> Layers:
        return Layers(**{name: getattr(self, name) for name in LAYERS}, follow=CAMERAS[self.camera])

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
    options = Options(**{name: _PARSERS[name](value) for name, value in given.items() if value is not None})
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
    **dict.fromkeys(("from_step", "to_step", "at"), partial(number, what="A step")),
    **dict.fromkeys(("hold_start", "hold_end", "hold"), partial(_between, "A hold in seconds", 0, 60)),
    "theme": theme_named,
    **{name: partial(_flag, name) for name in (*LAYERS, "proof", "transparent", "loop")},
    "camera": partial(choice, "camera", choices=tuple(CAMERAS)),
    "layout": partial(choice, "layout", choices=LAYOUTS),
    "format": partial(choice, "frame format", choices=("png", "svg")),
}
