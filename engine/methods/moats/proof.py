"""The facts in the proof of the guarantee (§4.1), worked out for one phase of a run.

The kept edges are tight, so their cost is the sum of y(S) x degree(S). And in every iteration the degrees of
the active sets add up to at most about twice their number, so that sum grows at most twice as fast as the duals.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.progress import silent
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.run import MoatRun, Phase
from engine.methods.moats.solving import solve_case
from engine.runs.connectivity import component_labels

# Why the count holds: §4.1.1, §7.4.1, §7.1, §4.1.2, §4.1.3 and §7.5.
Reason = Literal["proper", "penalties", "monotone", "uncrossable", "special", "cuts"]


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

    @cached_property
    def inactive(self) -> dict[int, int]:
        """The degrees of the inactive sets that an edge touches. The others play no part."""
        ends, active = Counter(end for u, v, _ in self.edges for end in (u, v)), set(self.active)
        return {index: degree for index, degree in ends.items() if index not in active}


def as_in_the_thesis(run: MoatRun) -> MoatRun:
    """The proof is about the thesis's pruning. Strong pruning starts from the same moats, and is no dearer."""
    if run.case.params.get("pruning") != "strong":
        return run
    case = replace(run.case, params={**run.case.params, "pruning": "gw"})
    return solve_case(run.problem, case, case, silent)


class Proof:
    def __init__(self, run: MoatRun, phase: Phase) -> None:
        self.run, self.phase, self.family = run, phase, phase.family
        steps = run.steps_of(phase)
        self._bought = {event.link: event for _, event in steps if isinstance(event, e.EdgeBought)}
        self.decided = {event.link: step for step, event in steps if isinstance(event, e.EdgeDecided)}
        deleted = {event.link for _, event in steps if isinstance(event, e.EdgeDecided) and not event.kept}
        self.added = list(self._bought)
        self.kept = [link for link in self.added if link not in deleted]
        self.growths = {step: event for step, event in steps if isinstance(event, e.MoatsGrew)}
        self.end_of_growth = max(step for step, event in steps if event.stage == "grow")
        self.all_grow = isinstance(steps[0][1], e.Started) and steps[0][1].all_grow
        self.slack = run.problem.degree_slack(run.case)
        self.degree = self._degrees(self.kept)

    @property
    def reason(self) -> Reason:
        run = self.run
        if run.problem.has_penalties:
            return "penalties"
        if run.problem.definition.vertex_cuts:
            return "cuts"
        if run.case.params.get("deletion") == "efficient":
            return "special"
        if self.all_grow or run.case.annexes:
            return "monotone"
        components = all(isinstance(event, e.EdgeAdded) for event in self._bought.values())
        return "proper" if components and self.slack == 2 else "uncrossable"

    def payers(self, link: Link) -> list[int]:
        """The sets with moats that the edge leaves, in order from one end to the other."""
        payers = [*self.family.payers(link.u, link.v), *reversed(list(self.family.payers(link.v, link.u)))]
        return [index for index in payers if self.family.y[index] > 0]

    def count(self, step: int, deletion: bool = True) -> Count:
        """For the iteration at this step. Without `deletion`, as if every edge were kept."""
        family, links = self.family, self.kept if deletion else self.added
        degree = self.degree if deletion else self._degrees(links)
        nodes = np.flatnonzero((family.born < step) & (family.merged >= step))
        active = tuple(nodes[family.stopped[nodes] >= step].tolist())
        in_order = nodes[np.argsort(family.start[nodes])]
        owner = np.repeat(in_order, family.size[in_order])[family.place].tolist()
        edges = tuple(
            (owner[link.u], owner[link.v], link) for link in links if owner[link.u] != owner[link.v]
        )
        degrees = {index: int(degree[index]) for index in (nodes.tolist() if self.all_grow else active)}
        left_out = sum(map(self.is_left_out, degrees))
        return Count(step, tuple(nodes.tolist()), active, edges, degrees, left_out, self.slack)

    def is_left_out(self, index: int) -> bool:
        """§7.4.1: whether the tree never enters the set."""
        if not self.run.problem.has_penalties:
            return False
        return not self.degree[index] and not self.family.holds(index, self.run.root)

    @cached_property
    def left_out(self) -> list[int]:
        """§7.4.1: the largest sets that gave up and are not reached. They hold every penalty that is paid."""
        family, case = self.family, self.run.case
        part = component_labels(case.n, self.kept)
        reached = np.zeros(len(family))
        reached[family.leaf] = part == part[self.run.root]
        spent = np.array([moat.exhausted for moat in family.sets]) & (family.totals(reached) == 0)
        return np.flatnonzero(spent & (family.innermost(spent)[family.parent] < 0)).tolist()

    def _degrees(self, links: Sequence[Link]) -> Ints:
        """An edge that merged two sets leaves every set around its ends, up to the set that it formed."""
        family, change, others = (
            self.family,
            np.zeros(len(self.family)),
            np.zeros(len(self.family), dtype=np.intp),
        )
        for link in links:
            if isinstance(event := self._bought[link], e.EdgeAdded):
                change[[family.leaf[link.u], family.leaf[link.v], event.set]] += (1, 1, -2)
            else:
                others[family.payers_of(link)] += 1
        return family.totals(change).astype(np.intp) + others
