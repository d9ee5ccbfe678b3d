"""The stages of a run, and how long each step takes to watch.

Playback is paced by steps, not by dual time, on which most events bunch together and the last takes ages.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, groupby, repeat
from math import ceil
from typing import Literal, NamedTuple

from animations.scenes.replay import Replay
from engine.runs.events import Event, Finished, Reckoned

LONGEST = 100.0  # Seconds. A longer run is played faster, so that it stays watchable.


class Pace(NamedTuple):
    motion: float  # In seconds,
    rest: float  # and then so many in which to read.
    is_event: bool = True  # Or else it is a stretch of time between events.


class StageKind(NamedTuple):
    title: str
    colour: Literal["first", "second", "third", "aside", "end"] = "first"
    clocked: bool = False  # The algorithm's own clock runs in it.


_PACES = {Event: Pace(0.4, 0.9), Reckoned: Pace(0.9, 1.9), Finished: Pace(0.5, 0.0)}
_END = StageKind("End", "end")


def ease(fraction: float) -> float:
    fraction = min(max(fraction, 0.0), 1.0)
    return fraction * fraction * (3 - 2 * fraction)


@dataclass(frozen=True)
class Stage:
    name: str
    kind: StageKind
    start: int  # It runs from this position,
    end: int  # to this one.
    phase: int = 0  # Only in a run with several.

    @property
    def titles(self) -> tuple[str, ...]:
        """Longest first."""
        title = self.kind.title
        if self.phase and self.kind.clocked:
            return f"Phase {self.phase}: {title.lower()}", f"Phase {self.phase}", str(self.phase)
        return title, title.split()[0]


@dataclass(frozen=True)
class Anchor:
    """A place in a run that still means something after the instance changes."""

    position: float
    stage: str  # Or "start" or "end".
    share: float  # How far through the stage.
    time: float
    phase: int = 0


class Timeline:
    def __init__(
        self,
        replay: Replay,
        kinds: Mapping[str, StageKind],
        paces: Mapping[type[Event], Pace],
        longest: float = LONGEST,
    ) -> None:
        events, self.last, self._times = replay.run.events, replay.last, replay.times
        self.stages: list[Stage] = []
        phases = map(replay.phase_number, range(1, len(events))) if replay.phased else repeat(0)
        for (name, phase), steps in groupby(zip((event.stage for event in events[1:]), phases, strict=False)):
            start = self.stages[-1].end if self.stages else 0
            kind = _END if name == Finished.stage else kinds[name]
            self.stages.append(Stage(name, kind, start, start + len(list(steps)), phase))

        known = {**_PACES, **paces}
        by_kind = {
            kind: next(known[base] for base in kind.__mro__ if base in known)
            for kind in set(map(type, events))
        }
        self.paces = [
            Pace(0.0, 0.0),
            *(by_kind[type(event)] for event in events[1:]),
        ]  # Of steps taken singly.
        squeeze = min(1.0, longest / (sum(motion + rest for motion, rest, _ in self.paces) or 1.0))
        self.played = [(motion * squeeze, rest * squeeze) for motion, rest, _ in self.paces]
        self.slow_down({})

    def slow_down(self, least: Mapping[int, float]) -> None:
        """In playback, each of these steps moves for at least so many seconds."""
        for step, seconds in least.items():
            self.played[step] = max(seconds, self.played[step][0]), self.played[step][1]
        self._ends = list(accumulate(motion + rest for motion, rest in self.played))
        self.duration = self._ends[-1]

    def position_at(self, seconds: float) -> float:
        if seconds >= self.duration:
            return float(self.last)
        step = bisect_right(self._ends, max(seconds, 0.0))
        return step - 1 + min(1.0, (max(seconds, 0.0) - self._ends[step - 1]) / self.played[step][0])

    def seconds_at(self, position: float) -> float:
        """When playback leaves this position."""
        step = ceil(position)
        if step == position:
            return self._ends[step]
        return self._ends[step - 1] + (position - step + 1) * self.played[step][0]

    def stage_at(self, position: float) -> Stage | None:
        return next((stage for stage in self.stages if position <= stage.end), None)

    def anchor(self, position: float) -> Anchor:
        stage = self.stage_at(position)
        if stage is None or position <= 0:
            return Anchor(0.0, "start", 0.0, 0.0)
        name = "end" if position >= self.last else stage.name
        share = (position - stage.start) / (stage.end - stage.start)
        return Anchor(position, name, share, self._time(position), stage.phase)

    def position_of(self, anchor: Anchor) -> float:
        """Where a clock runs, the same time, so that moats keep their radii; elsewhere, the same share of a stage."""
        if anchor.stage == "start":
            return 0.0
        stage = next((s for s in self.stages if (s.name, s.phase) == (anchor.stage, anchor.phase)), None)
        if stage is None:
            return float(self.last)
        if not stage.kind.clocked:
            steps = anchor.share * (stage.end - stage.start)
            unchanged = abs(stage.start + steps - anchor.position) < 1e-9
            return anchor.position if unchanged else float(stage.start + max(1, round(steps)))
        if anchor.share >= 1:
            return float(stage.end)
        same_time = abs(self._time(min(anchor.position, self.last)) - anchor.time) <= 1e-12 * anchor.time
        if stage.start < anchor.position <= stage.end and same_time:
            return anchor.position
        first = stage.start + bool(stage.phase)  # The step at which this stage's clock reads 0.
        step = bisect_left(self._times, anchor.time, first, stage.end + 1)
        if step == first or step > stage.end:
            return float(min(step, stage.end))
        return step - (self._times[step] - anchor.time) / (self._times[step] - self._times[step - 1])

    def _time(self, position: float) -> float:
        step = ceil(position)
        return self._times[step] - (step - position) * max(
            0.0, self._times[step] - self._times[max(step - 1, 0)]
        )
