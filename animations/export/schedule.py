"""Which position of the run each frame shows."""

from itertools import groupby, pairwise
from math import ceil, floor

import numpy as np

from animations.export.options import Options
from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError

MOST_FRAMES = 20_000
HOLD_START, HOLD_END = 1.0, 2.5

Shots = list[tuple[float, int]]  # A position, and for how many frames it is held.


def span(board: Storyboard, options: Options) -> tuple[float, float]:
    first, last = options.from_step or 0.0, board.last if options.to_step is None else options.to_step
    if options.at is not None:
        first = last = options.at
    if max(first, last) > board.last:
        raise InputError(f"There is no step {max(first, last):g}: this run has steps 0 to {board.last}.")
    if first > last:
        raise InputError(f"The first step, {first:g}, comes after the last, {last:g}.")
    return first, last


def steps(board: Storyboard, options: Options, most: int = MOST_FRAMES, noun: str = "frames") -> list[float]:
    """The two ends of the range, and the end of every step between them."""
    first, last = span(board, options)
    positions = list(dict.fromkeys([first, *map(float, range(ceil(first), floor(last) + 1)), last]))
    _at_most(len(positions), most, noun)
    return positions


def clock(board: Storyboard, options: Options) -> tuple[list[float], list[float]]:
    """Times in seconds and the positions then. Between them the position moves evenly."""
    stops = steps(board, options, most=10**9)
    start = HOLD_START if options.hold_start is None else options.hold_start
    end = HOLD_END if options.hold_end is None else options.hold_end
    if options.duration and options.hold_start is options.hold_end is None:
        start, end = min(start, options.duration / 10), min(end, options.duration / 5)

    lengths, fixed, positions = [start], [True], [stops[0], stops[0]]
    for before, after in pairwise(stops):
        motion, rest = board.timeline.played[ceil(after)]
        held = options.hold is not None and board.timeline.paces[ceil(after)].is_event
        lengths += [
            motion * (after - before),
            0.0 if after == stops[-1] else (options.hold or 0.0) if held else rest,
        ]
        fixed += [False, held]
        positions += [after, after]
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


def shots(board: Storyboard, options: Options, fps: float) -> Shots:
    times, positions = clock(board, options)
    frames = max(round(times[-1] * fps), 1 + (positions[0] != positions[-1]))
    _at_most(frames, MOST_FRAMES, "frames")
    shown = [positions[0], *np.interp(np.arange(1, frames) / fps, times, positions).tolist()]
    shown[-1] = positions[-1]
    return [(position, len(list(same))) for position, same in groupby(shown)]


def _at_most(number: int, most: int, noun: str) -> None:
    if number > most:
        raise InputError(
            f"That is {number:,} {noun}, and the limit is {most:,}. Choose fewer steps, or a shorter time."
        )
