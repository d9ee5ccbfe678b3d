"""The state of a run at any position, worked out without playing what came before.

A position is a step plus a fraction: 3.25 is a quarter of the way through step 4, and 4.0 is its end.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np

from engine import events as e
from engine.basics.arrays import Floats, Ints
from engine.family import NEVER, Family
from engine.instance import Link, total_cost
from engine.run import Phase, Run

VERDICT = 0.5  # How far through a step its outcome shows. Until then an edge is under test.


@dataclass
class Life:
    """The steps at which an edge is added, is known to stay, and is removed."""

    link: Link
    added: int
    kept: int = NEVER
    removed: int = NEVER
    shortcut: bool = False
    deleted: bool = False  # Removed by a deletion or a cut, and not replaced by a shortcut.


@dataclass(frozen=True)
class Moment:
    step: int
    fraction: float
    settled: int  # The last step whose outcome shows.
    phase: Phase  # Of that step.
    time: float
    duals: Floats
    cost: float
    penalties: float  # The part of the cost that is penalties.
    proved: float  # The best bound so far, if the root or whatever else was left open were given.
    lower_bound: float

    @property
    def family(self) -> Family:
        return self.phase.family

    def outermost(self) -> Ints:
        """The sets that no larger one holds yet."""
        return np.flatnonzero((self.family.born <= self.settled) & (self.family.merged > self.settled))

    def owners(self) -> Ints:
        """Each vertex's outermost set."""
        tops = self.outermost()
        tops = tops[np.argsort(self.family.start[tops])]
        return np.repeat(tops, self.family.size[tops])[self.family.place]

    def is_active(self, index: int) -> bool:
        return bool(self.family.born[index] <= self.settled < self.family.stopped[index])


class Replay:
    def __init__(self, run: Run) -> None:
        self.run, self.last = run, len(run.events) - 1
        self.lives: list[Life] = []
        self.times: list[float] = []
        self._totals: list[
            tuple[float, float, float]
        ] = []  # Cost, penalties, and the bound of earlier phases.
        # The last step that buys or pays for anything: from then on the cost only falls.
        self.complete_from = 0
        held: dict[Link, Life] = {}
        time = cost = penalties = earlier = 0.0
        for step, event in enumerate(run.events):
            removed, added = e.edge_changes(event)
            for link in removed:
                life = held.pop(link)
                life.removed, life.deleted = step, isinstance(event, e.EdgeDecided | e.TourCut)
            for link in added:
                held[link] = Life(link, step, shortcut=isinstance(event, e.EdgesShortcut | e.PathsClosed))
                held[link].kept = step - 1 if isinstance(event, e.Rewired) else NEVER
                self.lives.append(held[link])
            match event:
                case e.PhaseBegan():
                    time, earlier = 0.0, max(earlier, run.phase_at(step - 1).bound)
                case e.MoatsGrew():
                    time = event.time
                case e.EdgeDecided(kept=True):
                    held[event.link].kept = step
                case e.DeletionSkipped():
                    for link in event.links:
                        held[link].kept = step
                case e.RelaxationSolved():
                    earlier = event.value
                case e.PenaltiesPaid():
                    penalties += event.amount
            if (added and not removed) or isinstance(event, e.PenaltiesPaid):
                self.complete_from = step
            cost = max(0.0, cost + total_cost(added) - total_cost(removed)) if held else 0.0
            if isinstance(event, e.Reckoned):
                cost, earlier = event.cost, event.bound
            self.times.append(time)
            self._totals.append(
                (run.cost if isinstance(event, e.Finished) else cost + penalties, penalties, earlier)
            )

    def at(self, position: float) -> Moment:
        position = min(max(position, 0.0), self.last)
        step = ceil(position)
        fraction = 1.0 - (step - position)
        settled = step if fraction >= VERDICT else step - 1
        phase, time = self.run.phase_at(settled), self.times[settled]
        if isinstance(self.run.events[step], e.MoatsGrew):
            time = self.times[step] - (1 - fraction) * (self.times[step] - self.times[step - 1])
        duals = phase.family.duals_at(time)
        cost, penalties, earlier = self._totals[settled]
        proved = max(earlier, phase.weight * float(duals[phase.family.counts].sum()))
        # With several roots tried, this root's duals bound the optimum only up to the least of their bounds.
        bound = min(proved, self.run.lower_bound) if self.run.certificate else proved
        return Moment(step, fraction, settled, phase, time, duals, cost, penalties, proved, bound)
