"""Which position of the run each slide or frame shows, and with which remark."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from animations.export.clips import Clip
from animations.scenes.scene import Layers
from engine.basics.errors import InputError

MOST_FRAMES = 20_000
HOLD_START, HOLD_END = 1.0, 2.5
_GLANCE, _LETTERS_A_SECOND = 1.0, 20.0  # How long a remark stays.


class Shot(NamedTuple):
    clip: Clip
    position: float
    card: str = ""
    frames: int = 1  # For how many it is held.

    @property
    def layers(self) -> Layers:
        return self.clip.layers(self.card)


def slides(clips: Sequence[Clip], most: int = MOST_FRAMES, noun: str = "frames") -> list[Shot]:
    """One for each step, or for each of its cards."""
    found = [
        Shot(clip, stop, card) for clip in clips for stop in clip.stops for card in clip.cards(stop) or [""]
    ]
    at_most(len(found), most, noun)
    return found


def clock(clip: Clip, reading: bool = True) -> tuple[list[float], list[float]]:
    """Times in seconds and the positions then. Between them the position moves evenly."""
    stops, options, timeline = clip.stops, clip.options, clip.board.timeline
    start = HOLD_START if options.hold_start is None else options.hold_start
    end = HOLD_END if options.hold_end is None else options.hold_end
    if options.duration and options.hold_start is options.hold_end is None:
        start, end = min(start, options.duration / 10), min(end, options.duration / 5)

    def to_read(position: float) -> float:
        return sum(map(_reading_time, clip.cards(position))) if reading else 0.0

    lengths, fixed, positions = [start, to_read(stops[0])], [True, False], [stops[0]] * 3
    for before, after in pairwise(stops):
        motion, rest = timeline.played[ceil(after)]
        held = options.hold is not None and timeline.paces[ceil(after)].is_event
        rest = 0.0 if after == stops[-1] else (options.hold or 0.0) if held else rest
        lengths += [motion * (after - before), rest, to_read(after)]
        fixed += [False, held, False]
        positions += [after] * 3
    seconds, pinned = np.array([*lengths, end]), np.array([*fixed, True])

    scale, holds, moving = 1 / (options.speed or 1.0), seconds[pinned].sum(), seconds[~pinned].sum()
    if options.duration and holds >= options.duration:
        raise InputError(
            f"The holds alone take {holds:g} s, which leaves nothing of the {options.duration:g} s."
        )
    if options.duration and moving:
        scale = (options.duration - holds) / moving
    elif options.duration:
        seconds[-1] += options.duration - holds
    return [0.0, *np.cumsum(np.where(pinned, seconds, seconds * scale)).tolist()], [*positions, stops[-1]]


def positions(clip: Clip, fps: float, reading: bool = True) -> list[float]:
    """Of each frame."""
    times, places = clock(clip, reading)
    frames = max(round(times[-1] * fps), 1 + (places[0] != places[-1]))
    at_most(frames, MOST_FRAMES, "frames")
    shown = [places[0], *np.interp(np.arange(1, frames) / fps, times, places).tolist()]
    shown[-1] = places[-1]
    return shown


def shots(clips: Sequence[Clip], fps: float) -> list[Shot]:
    if len(clips) > 1 and clips[0].options.duration:
        raise InputError("A duration is for one run. Give a speed instead.")
    return [
        shot
        for clip in clips
        for position, same in groupby(positions(clip, fps))
        for shot in _with_cards(clip, position, len(list(same)))
    ]


def _with_cards(clip: Clip, position: float, frames: int) -> Iterator[Shot]:
    """A step's cards share its rest, by their lengths."""
    cards = clip.cards(position) or [""]
    ends = np.cumsum([0.0, *map(_reading_time, cards)])
    for card, share in zip(cards, np.diff(np.round(frames * ends / ends[-1])).tolist(), strict=True):
        if share:
            yield Shot(clip, position, card, int(share))


def _reading_time(card: str) -> float:
    return _GLANCE + len(card) / _LETTERS_A_SECOND


def at_most(number: int, most: int, noun: str) -> None:
    if number > most:
        raise InputError(
            f"That is {number:,} {noun}, and the limit is {most:,}. Choose fewer steps, or a shorter time."
        )
