"""The stages of a run, and how long each step takes to watch.

Playback is paced by steps, not by dual time, on which most events bunch together and the last takes ages.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import accumulate, groupby
from math import ceil

from engine import events as e
from engine.run import Run

STAGE_TITLES = {
    "relax": "Relaxation",
    "grow": "Grow moats",
    "delete": "Delete edges",
    "shortcut": "Shortcut",
    "levels": "Levels alone",
    "choose": "Choose",
    "build": "Build the plan",
    "online": "Online greedy",
    "roots": "Middle",
    "cover": "Cover",
    "budget": "Budget phase",
    "search": "Search for Q",
    "finish": "End",
}
LONGEST = 100.0  # Seconds. A longer run is played faster, so that it stays watchable.

# Seconds of motion, then seconds of rest in which to read.
_PACE: dict[type[e.Event], tuple[float, float]] = {
    e.MoatsGrew: (1.3, 0.1),
    e.PhaseBegan: (0.9, 1.6),
    e.EdgeBought: (0.4, 0.7),
    e.EdgeDecided: (0.9, 0.7),
    e.Rewired: (1.2, 0.8),
    e.Reckoned: (0.9, 1.9),
    e.Finished: (0.5, 0.0),
}
_USUAL_PACE = (0.4, 0.9)


def ease(fraction: float) -> float:
    fraction = min(max(fraction, 0.0), 1.0)
    return fraction * fraction * (3 - 2 * fraction)


def _pace_of(kind: type) -> tuple[float, float]:
    return next((_PACE[base] for base in kind.__mro__ if base in _PACE), _USUAL_PACE)


@dataclass(frozen=True)
class Stage:
    name: str
    start: int  # It runs from this position,
    end: int  # to this one.
    phase: int = 0  # Only in a run with several.

    @property
    def titles(self) -> tuple[str, ...]:
        """Longest first."""
        if self.phase and self.name == "grow":
            return f"Phase {self.phase}: grow moats", f"Phase {self.phase}", str(self.phase)
        return STAGE_TITLES[self.name], STAGE_TITLES[self.name].split()[0]


@dataclass(frozen=True)
class Anchor:
    """A place in a run that still means something after the instance changes."""

    position: float
    stage: str  # Or "start" or "end".
    share: float  # How far through the stage.
    time: float
    phase: int = 0


class Timeline:
    def __init__(self, run: Run, times: list[float]) -> None:
        self.last, self._times = len(run.events) - 1, times
        self.stages: list[Stage] = []
        phases = accumulate(
            (event.number if isinstance(event, e.PhaseBegan) else 0 for event in run.events[1:]), max
        )
        for (name, phase), steps in groupby(
            zip((event.stage for event in run.events[1:]), phases, strict=True)
        ):
            start = self.stages[-1].end if self.stages else 0
            self.stages.append(Stage(name, start, start + len(list(steps)), phase))
        by_kind = {kind: _pace_of(kind) for kind in set(map(type, run.events))}
        pace = [(0.0, 0.0), *(by_kind[type(event)] for event in run.events[1:])]
        squeeze = min(1.0, LONGEST / (sum(map(sum, pace)) or 1.0))
        self.motion = [motion for motion, _ in pace]  # For a step taken on its own.
        self.played = [(motion * squeeze, rest * squeeze) for motion, rest in pace]
        self._motion = [motion for motion, _ in self.played]
        self._ends = list(accumulate((motion + rest) * squeeze for motion, rest in pace))
        self.duration = self._ends[-1]

    def position_at(self, seconds: float) -> float:
        if seconds >= self.duration:
            return float(self.last)
        step = bisect_right(self._ends, max(seconds, 0.0))
        return step - 1 + min(1.0, (max(seconds, 0.0) - self._ends[step - 1]) / self._motion[step])

    def seconds_at(self, position: float) -> float:
        """When playback leaves this position."""
        step = ceil(position)
        if step == position:
            return self._ends[step]
        return self._ends[step - 1] + (position - step + 1) * self._motion[step]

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
        """While moats grow, the same dual time, so that they keep their radii; later, the same share of a stage."""
        if anchor.stage == "start":
            return 0.0
        stage = next((s for s in self.stages if (s.name, s.phase) == (anchor.stage, anchor.phase)), None)
        if stage is None:
            return float(self.last)
        if (
            stage.name != "grow"
            and abs(stage.start + anchor.share * (stage.end - stage.start) - anchor.position) < 1e-9
        ):
            return anchor.position
        if stage.name != "grow":
            return float(stage.start + max(1, round(anchor.share * (stage.end - stage.start))))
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
