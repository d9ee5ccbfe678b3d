"""Prize-collecting Steiner tree (§7.4.1, Figure 7-8)."""

from collections.abc import Iterator

from engine.instances.instance import Instance
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problems._prizes import (
    away_from_root,
    grow_and_prune,
    prize_lines,
    prize_problem,
    roots_remark,
)
from engine.runs.events import Event


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    _, payment = yield from grow_and_prune(instance, h, share=1.0)
    yield payment


PROBLEM = prize_problem(
    crossings=1,
    name="prize-steiner-tree",
    title="Prize-collecting tree",
    order=80,
    statement="Build one tree, paying for its edges and for the penalty of each vertex that it leaves out.",
    source="Williamson 1993, §7.4.1",
    algorithm=_algorithm,
    pseudocode=lambda instance: prize_lines(instance, "F ← ∅, every dual y ← 0"),
    check=away_from_root,
    remark=roots_remark,
)
