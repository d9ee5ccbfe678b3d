"""The choices that an export takes, checked before any work is done."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from math import ceil
from typing import Any

from animations.themes import LIGHT, Theme, theme_named
from animations.timeline import Timeline
from engine.errors import InputError, unknown
from engine.values import number
from engine.wording import quoted

SMALLEST_SIDE, LARGEST_SIDE = 64, 4096
MOST_FRAMES = 20_000
MOST_FPS = 120


@dataclass(frozen=True)
class Options:
    size: tuple[int, int] = (1920, 1080)
    fps: float | None = None  # None: one frame for each step.
    from_step: float = 0
    to_step: float | None = None  # None: the last.
    theme: Theme = LIGHT

    def span(self, timeline: Timeline) -> tuple[float, float]:
        first, last = self.from_step, timeline.last if self.to_step is None else self.to_step
        if max(first, last) > timeline.last:
            raise InputError(
                f"There is no step {max(first, last):g}: this run has steps 0 to {timeline.last}."
            )
        if first > last:
            raise InputError(f"The first step, {first:g}, comes after the last, {last:g}.")
        return first, last

    def positions(self, timeline: Timeline) -> list[float]:
        first, last = self.span(timeline)
        start, end = timeline.seconds_at(first), timeline.seconds_at(last)
        frames = 1 + ceil(last - first if self.fps is None else (end - start) * self.fps)
        if frames > MOST_FRAMES:
            raise InputError(
                f"That is {frames:,} frames, and the limit is {MOST_FRAMES:,}. Choose fewer steps."
            )
        if self.fps is None:
            return [min(first + frame, last) for frame in range(frames)]
        inner = (timeline.position_at(start + frame / self.fps) for frame in range(1, frames))
        return [first, *(min(position, last) for position in inner)]


def parse_options(given: Mapping[str, Any]) -> Options:
    values = {name: value for name, value in given.items() if value is not None}
    for name in given:
        if name not in (names := [field.name for field in fields(Options)]):
            raise unknown("export option", name, names)
    if "size" in values:
        values["size"] = _size(values["size"])
    if "theme" in values:
        values["theme"] = theme_named(values["theme"])
    if "fps" in values:
        values["fps"] = number(values["fps"], "Frames per second")
        if not 1 <= values["fps"] <= MOST_FPS:
            raise InputError(f"Frames per second must be from 1 to {MOST_FPS}, not {values['fps']:g}.")
    for name in {"from_step", "to_step"} & values.keys():
        values[name] = number(values[name], "A step")
    return Options(**values)


def _size(value: Any) -> tuple[int, int]:
    text = "x".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    sides = re.fullmatch(r"\s*([0-9]{1,9})\s*[xX×]\s*([0-9]{1,9})\s*", text)
    if sides is None:
        raise InputError(f"The size must be WIDTHxHEIGHT in pixels, such as 1280x720, not {quoted(value)}.")
    if not all(SMALLEST_SIDE <= int(side) <= LARGEST_SIDE for side in sides.groups()):
        raise InputError(f"Each side must be from {SMALLEST_SIDE} to {LARGEST_SIDE} pixels, not {text}.")
    return int(sides[1]), int(sides[2])
