"""Prize-collecting travelling salesman (§7.4.2, Figure 7-9): a tree for half the penalties, walked round."""

from collections.abc import Iterator, Sequence

from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.tours import make_tours
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problems._parts import TOUR_LINES
from engine.methods.moats.problems._prizes import (
    away_from_root,
    grow_and_prune,
    prize_lines,
    prize_problem,
    roots_remark,
)
from engine.methods.moats.problems._proper import shortcuts_remark
from engine.runs.connectivity import degrees
from engine.runs.events import Event


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    tree, payment = yield from grow_and_prune(instance, h, share=0.5)
    yield from make_tours(instance, tree)
    yield payment


def _check(instance: Instance, links: Sequence[Link]) -> str:
    if not set(degrees(instance.n, links).tolist()) <= {0, 2}:
        return "the edges do not form a tour"
    return away_from_root(instance, links)


PROBLEM = prize_problem(
    crossings=2,
    name="prize-tsp",
    title="Prize-collecting tour",
    order=90,
    statement="Make one round trip from the root, paying for its edges and for each vertex that it skips.",
    source="Williamson 1993, §7.4.2",
    algorithm=_algorithm,
    pseudocode=lambda instance: prize_lines(instance, "halve the penalties; F ← ∅, y ← 0", *TOUR_LINES),
    check=_check,
    remark=lambda instance: " ".join(filter(None, (roots_remark(instance), shortcuts_remark(instance)))),
)
