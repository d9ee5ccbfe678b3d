"""The two halves of the proof of the guarantee (§4.1), worked out for one run.

The kept edges are tight, so their cost is the sum of y(S) x degree(S). And in every iteration the degrees of
the active sets add up to at most about twice their number, so that sum grows at most twice as fast as the duals.
"""

from dataclasses import dataclass, replace

import numpy as np

from engine.basics.progress import silent
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.run import MoatRun, Phase
from engine.methods.moats.solving import solve


@dataclass(frozen=True)
class Count:
    """The total-degree inequality in one iteration: degrees + left_out <= 2 x len(active) - slack."""

    step: int  # The iteration's step.
    nodes: tuple[int, ...]  # The outermost sets just before it.
    active: tuple[int, ...]
    edges: tuple[tuple[int, int, Link], ...]  # The kept edges between two of the nodes.
    degrees: dict[int, int]  # Of the sets whose duals grow.
    left_out: int  # §7.4.1: the active sets that the tree leaves out, whose duals pay penalties.
    slack: int

    @property
    def total(self) -> int:
        return sum(self.degrees.values()) + self.left_out

    @property
    def limit(self) -> int:
        return 2 * len(self.active) - self.slack


class Proof:
    def __init__(self, run: MoatRun, phase: Phase) -> None:
        self._problem, self._case, self.family = run.problem, run.case, phase.family
        # The proof is about the thesis's pruning. Strong pruning starts from the same moats, and its tree is no dearer.
        self.of_other_pruning = run.case.params.get("pruning") == "strong"
        source = run
        if self.of_other_pruning:
            source = solve(
                run.problem, replace(run.case, params={**run.case.params, "pruning": "gw"}), silent
            )
        steps = source.steps_of(source.phase_at(phase.first_step))
        deleted = {event.link for _, event in steps if isinstance(event, e.EdgeDecided) and not event.kept}
        self.kept = [
            event.link for _, event in steps if isinstance(event, e.EdgeBought) and event.link not in deleted
        ]
        self._iterations = [
            step for step, event in steps if isinstance(event, e.MoatsGrew | e.EdgeBought | e.SetExhausted)
        ]
        self._all_grow = isinstance(steps[0][1], e.Started) and steps[0][1].all_grow
        self.degree = np.zeros(len(self.family), dtype=np.intp)
        for link in self.kept:
            self.degree[self.payers(link)] += 1

    def payers(self, link: Link) -> list[int]:
        """The sets that the edge leaves, in order from one end to the other."""
        return [*self.family.payers(link.u, link.v), *reversed(list(self.family.payers(link.v, link.u)))]

    def count(self, step: int) -> Count | None:
        """For the iteration at this step, or else the next, or the last. None if moats never grow."""
        if not self._iterations:
            return None
        step = next((later for later in self._iterations if later >= step), self._iterations[-1])
        family = self.family
        nodes = np.flatnonzero((family.born < step) & (family.merged >= step)).tolist()
        active = tuple(index for index in nodes if family.stopped[index] >= step)
        owner = np.zeros(self._case.n, dtype=np.intp)
        for index in nodes:
            owner[family.members(index)] = index
        ends = ((int(owner[link.u]), int(owner[link.v]), link) for link in self.kept)
        edges = tuple((u, v, link) for u, v, link in ends if u != v)
        degrees = {index: int(self.degree[index]) for index in (nodes if self._all_grow else active)}
        left_out = sum(degree == 0 for degree in degrees.values()) if self._problem.has_penalties else 0
        return Count(
            step, tuple(nodes), active, edges, degrees, left_out, self._problem.degree_slack(self._case)
        )
