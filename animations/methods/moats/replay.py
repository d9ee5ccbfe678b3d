"""The state of a moat run at any position: its duals, its edges, and what its sets have left to spend."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from animations.scenes.replay import Moment, Replay
from engine.basics.arrays import Floats, Ints
from engine.basics.rounding import whole_numbers
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.family import NEVER, Family
from engine.methods.moats.run import MoatRun, Phase
from engine.runs.events import Finished

_SHORTCUTS = e.EdgesShortcut, e.PathsClosed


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
class MoatMoment(Moment):
    phase: Phase  # Of the settled step.
    time: float
    duals: Floats
    penalties: float  # The part of the cost that is penalties.
    proved: float  # The best bound so far, if the root or whatever else was left open were given.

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


class Purses:
    """What each set of a prize-collecting run may spend."""

    def __init__(self, run: MoatRun) -> None:
        family, penalty = run.phases[0].family, run.case.attribute("penalty").tolist()
        share = 1 / run.problem.crossings(run.case)
        self.total: list[float] = []
        for moat in family.sets:
            self.total.append(
                share * sum(penalty[v] for v in moat.own) + sum(self.total[c] for c in moat.children)
            )
        self._within = family.totals(family.y) - family.y

    def left(self, index: int, moment: MoatMoment) -> float:
        left = float(self.total[index] - self._within[index] - moment.duals[index])
        return left if left > 1e-12 * self.total[index] else 0.0


def _costs_by_step(lives: list[Life], steps: int) -> list[float]:
    """In whole numbers, or deleting a dear edge would leave its rounding behind."""
    (costs, unit), changes = whole_numbers(life.link.cost for life in lives), [0] * steps
    for life, cost in zip(lives, costs, strict=True):
        changes[life.added] += cost * life.link.copies
        if life.removed != NEVER:
            changes[life.removed] -= cost * life.link.copies
    scale = unit.denominator
    return [total / scale for total in accumulate(changes)]


class MoatReplay(Replay):
    run: MoatRun

    def __init__(self, run: MoatRun) -> None:
        super().__init__(run)
        self.phased, self.purses = len(run.phases) > 1, Purses(run) if run.problem.has_penalties else None
        self.lives: list[Life] = []
        # After each step: the penalties, and the bound of earlier phases.
        self._totals: list[tuple[float, float]] = []
        # The last step that buys or pays for anything: from then on the cost only falls.
        self.complete_from = 0
        held: dict[Link, Life] = {}
        time = penalties = earlier = 0.0
        for step, event in enumerate(run.events):
            removed, added = e.edge_changes(event)
            for link in removed:
                life = held.pop(link)
                life.removed, life.deleted = step, isinstance(event, e.EdgeDecided | e.TourCut)
            for link in added:
                life = held[link] = Life(link, step, shortcut=isinstance(event, _SHORTCUTS))
                life.kept = step - 1 if isinstance(event, e.Rewired) else NEVER
                self.lives.append(life)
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
            self.times[step] = time
            self._totals.append((penalties, earlier))
        self._edge_costs = _costs_by_step(self.lives, len(run.events))

    @cached_property
    def _ties(self) -> Ties:
        return Ties(self.run.case)

    def is_tight(self, paid: float, limit: float, moment: MoatMoment) -> bool:
        """Duals are differences of times, so their rounding follows the clock, however small they are."""
        clock = max(moment.time, limit)
        return limit - paid <= min(8 * (self._ties.latest(clock) - clock), 1e-3 * limit)

    def phase_number(self, step: int) -> int:
        return self.run.phase_at(step).number

    def at(self, position: float) -> MoatMoment:
        step, fraction, settled = self._place(position)
        phase, time = self.run.phase_at(settled), self.times[settled]
        if isinstance(self.run.events[step], e.MoatsGrew):
            time = self.times[step] - (1 - fraction) * (self.times[step] - self.times[step - 1])
        duals = phase.family.duals_at(time)
        penalties, earlier = self._totals[settled]
        finished = isinstance(self.run.events[settled], Finished)
        cost = self.run.cost if finished else self._edge_costs[settled] + penalties
        # Some vertex has been in an active set all along, so the largest d(v) is the time.
        deepest = time if phase.rootless else 0.0
        proved = max(earlier, phase.weight * (float(duals[phase.family.counts].sum()) - deepest))
        return MoatMoment(
            step, fraction, settled, cost, self._capped(proved), phase, time, duals, penalties, proved
        )
