"""The state of a run at any position, worked out without playing what came before.

A position is a step plus a fraction: 3.25 is a quarter of the way through step 4, and 4.0 is its end.
"""

from dataclasses import dataclass, field
from math import ceil

from engine.runs.events import Finished, Reckoned
from engine.runs.run import Run

VERDICT = 0.5  # How far through a step its outcome shows.


@dataclass(frozen=True)
class Moment:
    step: int
    fraction: float
    settled: int  # The last step whose outcome shows.
    cost: float
    lower_bound: float
    # If the problem maximises. Its lower bound then says nothing.
    upper_bound: float | None = field(default=None, kw_only=True)

    @property
    def proved_bound(self) -> float:
        return self.lower_bound if self.upper_bound is None else self.upper_bound

    @property
    def is_bounded(self) -> bool:
        """Or else nothing is proved yet, and no bound is shown."""
        return True


class Replay:
    """For a run whose events state the cost and the bound. Any other has a subclass."""

    phased = False  # Whether its stages come round again in numbered phases.

    def __init__(self, run: Run) -> None:
        self.run, self.last = run, len(run.events) - 1
        self.times = [0.0] * len(run.events)  # After each step, if the algorithm keeps a clock.

    def phase_number(self, step: int) -> int:
        return 1

    def at(self, position: float) -> Moment:
        step, fraction, settled = self._place(position)
        events = self.run.events
        stated = (events[earlier] for earlier in range(settled, -1, -1))
        cost, bound = next(
            ((each.cost, each.bound) for each in stated if isinstance(each, Reckoned)), (0.0, 0.0)
        )
        if isinstance(events[settled], Finished):
            cost = self.run.cost
        if self.run.problem.maximises:
            return Moment(step, fraction, settled, cost, 0.0, upper_bound=bound)
        return Moment(step, fraction, settled, cost, self._capped(bound))

    def _place(self, position: float) -> tuple[int, float, int]:
        position = min(max(position, 0.0), self.last)
        step = ceil(position)
        fraction = 1.0 - (step - position)
        return step, fraction, step if fraction >= VERDICT else step - 1

    def _capped(self, bound: float) -> float:
        """With several cases tried, this one's bound holds for the instance only up to the least of theirs."""
        return min(bound, self.run.lower_bound) if self.run.certificate else bound
