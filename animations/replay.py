"""The state of a run at any position, worked out without playing what came before.

A position is a step plus a fraction: 3.25 is a quarter of the way through step 4, and 4.0 is its end.
"""

from dataclasses import dataclass
from math import ceil, fsum

import numpy as np

from engine import events as e
from engine.arrays import Floats, Ints
from engine.family import NEVER
from engine.instance import Link
from engine.run import Run

VERDICT = 0.5  # How far through a step its outcome shows. Until then an edge is under test.


@dataclass
class Life:
    """The steps at which an edge is added, is known to stay, and is removed."""

    link: Link
    added: int
    kept: int = NEVER
    removed: int = NEVER
    shortcut: bool = False
    deleted: bool = False  # Removed by the deletion stage, and not by a shortcut.


@dataclass(frozen=True)
class Moment:
    step: int
    fraction: float
    settled: int  # The last step whose outcome shows.
    time: float
    duals: Floats
    cost: float
    penalties: float  # The part of the cost that is penalties.
    dual_sum: float
    lower_bound: float

    @property
    def ratio(self) -> float | None:
        return self.cost / self.lower_bound if self.lower_bound > 0 else None


class Replay:
    def __init__(self, run: Run) -> None:
        self.run, self.last = run, len(run.events) - 1
        self.lives: list[Life] = []
        self.times: list[float] = []
        self._costs: list[float] = []
        self._penalties: list[float] = []
        held: dict[Link, Life] = {}
        time = cost = penalties = 0.0
        for step, event in enumerate(run.events):
            removed, added = e.edge_changes(event)
            for link in removed:
                life = held.pop(link)
                life.removed, life.deleted = step, isinstance(event, e.EdgeDecided)
            for link in added:
                held[link] = Life(link, step, shortcut=isinstance(event, e.EdgesShortcut))
                self.lives.append(held[link])
            match event:
                case e.MoatsGrew():
                    time = event.time
                case e.EdgeDecided(kept=True):
                    held[event.link].kept = step
                case e.PenaltiesPaid():
                    penalties += event.amount
            change = [link.cost for link in added] + [-link.cost for link in removed]
            cost = max(0.0, fsum([cost, *change])) if held else 0.0
            self.times.append(time)
            self._costs.append(run.cost if isinstance(event, e.Finished) else cost + penalties)
            self._penalties.append(penalties)

    def at(self, position: float) -> Moment:
        position = min(max(position, 0.0), self.last)
        step = ceil(position)
        fraction = 1.0 - (step - position)
        settled = step if fraction >= VERDICT else step - 1
        time = self.times[step] - (1 - fraction) * (self.times[step] - self.times[max(step - 1, 0)])
        duals = self.run.family.duals_at(time)
        total = float(duals.sum())
        # With several roots tried, this root's duals bound the optimum only up to the least of their sums.
        bound = min(total, self.run.lower_bound) if self.run.certificate else total
        return Moment(
            step, fraction, settled, time, duals, self._costs[settled], self._penalties[settled], total, bound
        )

    def outermost(self, moment: Moment) -> Ints:
        """The components at this moment."""
        family = self.run.family
        return np.flatnonzero((family.born <= moment.settled) & (family.merged > moment.settled))

    def is_active(self, index: int, moment: Moment) -> bool:
        family = self.run.family
        return bool(family.born[index] <= moment.settled < family.stopped[index])
