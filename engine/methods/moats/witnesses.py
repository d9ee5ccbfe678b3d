"""The tree of witnesses of §4.1.2, which stands in for the forest when the function is only uncrossable."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from engine.instances.instance import Link
from engine.methods.moats.events import PhaseBegan
from engine.methods.moats.proof import Count, Proof
from engine.methods.moats.run import links_after

Vertices = frozenset[int]


@dataclass(frozen=True)
class WitnessTree:
    """Node i is the witness of edge i, smallest first. The last node, the root, is the set of all vertices."""

    links: tuple[Link, ...]  # The kept edges that leave an active set.
    sets: tuple[Vertices, ...]
    parent: tuple[int, ...]  # Of each node but the root.
    homes: dict[int, int]  # For each active set, the smallest node that holds it.

    def degree(self, node: int) -> int:
        return self.parent.count(node) + (node < len(self.links))

    @property
    def inactive(self) -> list[int]:
        return [node for node in range(len(self.sets)) if node not in self.homes.values()]


def witness_tree(proof: Proof, count: Count) -> WitnessTree:
    """Deletion must have gone in reverse order. Then the set that kept an edge was violated in this iteration too."""
    run, active = proof.run, set(count.active)
    links = [link for u, v, link in count.edges if u in active or v in active]
    sets = [frozenset(run.witness(proof.decided[link]).tolist()) for link in links]
    while pair := next(((a, b) for a, b in combinations(sets, 2) if a & b and a - b and b - a), None):
        sets = [*(other for other in sets if other not in pair), *uncrossed(proof, *pair)]

    sets.sort(key=lambda members: (len(members), min(members)))
    own = [next(link for link in links if _leaves(link, members)) for members in sets]
    sets.append(frozenset(range(run.case.n)))
    parent = [next(node for node, other in enumerate(sets) if members < other) for members in sets[:-1]]
    homes = {
        index: next(
            node
            for node, members in enumerate(sets)
            if members.issuperset(proof.family.members(index).tolist())
        )
        for index in count.active
    }
    return WitnessTree(tuple(own), tuple(sets), tuple(parent), homes)


def uncrossed(proof: Proof, a: Vertices, b: Vertices) -> tuple[Vertices, Vertices]:
    """Witnesses for the same two edges (Lemma 4.1.3).

    The lemma would also take the union. Without it each swap makes the sets smaller, so it is plain that they end.
    """
    needs_an_edge = _function_of(proof)
    if not (needs_an_edge(a & b) and needs_an_edge(a | b)):
        return a - b, b - a
    same_edge = any(_leaves(link, a & b) and _leaves(link, a) for link in proof.kept)
    return a & b, b if same_edge else a


def _leaves(link: Link, members: Vertices) -> bool:
    return (link.u in members) != (link.v in members)


def crossing_example(proof: Proof, tree: WitnessTree) -> tuple[Vertices, Vertices] | None:
    """Deletion names small witnesses, which seldom cross. If the function is symmetric, their outsides would do."""
    everything = tree.sets[-1]
    apart = [(a, b) for a, b in combinations(tree.sets[:-1], 2) if not a & b and a | b != everything]
    if proof.slack < 2 or not apart:
        return None
    a, b = max(apart, key=lambda pair: len(pair[0]) + len(pair[1]))
    return everything - a, everything - b


def _function_of(proof: Proof) -> Callable[[Vertices], bool]:
    """Whether a set needs an edge in this phase."""
    run, case, first = proof.run, proof.run.case, proof.phase.first_step
    function, everything, began = run.problem.function(case), frozenset(range(case.n)), run.events[first]
    carried, lacking = np.zeros(0), began.deficiency if isinstance(began, PhaseBegan) else 1
    if isinstance(began, PhaseBegan) and run.problem.definition.supply:
        supply = run.problem.definition.supply(case)
        carried = supply.built.astype(np.float64)
        for link in links_after(run.events, first):
            carried[link.index] += link.copies * supply.capacity[link.index]

    def lacks(members: Vertices) -> bool:
        array = np.array(sorted(members), dtype=np.intp)
        have = carried[case.listed.leaving(case.n, array)].sum() if len(carried) else 0
        return bool(function(array) - have >= lacking)

    def needs_an_edge(members: Vertices) -> bool:
        """Method `symmetric` adds the complements."""
        return members != everything and (
            lacks(members) or (proof.slack == 2 and lacks(everything - members))
        )

    return needs_an_edge
