"""Minimum-cost perfect matching (§6.3, §8.1): a T-join on all the vertices, then shortcuts."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.connectivity import degrees
from engine.events import Event
from engine.instance import Instance, Link
from engine.moats.active_sets import Components
from engine.moats.deletion import delete_in_reverse
from engine.moats.growth import grow_moats
from engine.moats.shortcuts import shortcut_to_matching
from engine.problem import Line, SetFunction
from engine.problems._proper import GROW_AND_DELETE, RETURN, holds_parity, proper_factor, proper_problem


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    bought = yield from grow_moats(instance, Components(instance.n, h))
    if bought is not None:
        kept = yield from delete_in_reverse(instance.n, bought, h)
        yield from shortcut_to_matching(instance, kept)


def _check(instance: Instance, links: Sequence[Link]) -> str:
    wrong = np.flatnonzero(degrees(instance.n, links) != 1)
    return f"{instance.name(wrong[0])} is not matched exactly once" if len(wrong) else ""


def _remark(instance: Instance) -> str:
    if instance.edges is None:
        return ""
    return "On a graph, any two vertices may be matched, at the cost of a shortest path between them."


PROBLEM = proper_problem(
    name="matching",
    title="Perfect matching",
    order=60,
    statement="Pair up all the vertices as cheaply as possible.",
    source="Williamson 1993, §6.3 and §8.1",
    function=lambda _: lambda members: len(members) % 2 == 1,
    function_text="h(S) = 1 if S holds an odd number of vertices",
    guarantee=lambda instance: proper_factor(instance.n),
    guarantee_text="2 − 2/n",
    algorithm=_algorithm,
    pseudocode=lambda _: (
        *GROW_AND_DELETE,
        Line("shortcut each tree of F into pairs", rule="shortcut"),
        RETURN,
    ),
    check=_check,
    starters=lambda _: "each vertex on its own",
    why=lambda _, members: holds_parity(len(members), "vertex"),
    advice=lambda instance: (
        f"A perfect matching needs an even number of points, not {instance.n}." if instance.n % 2 else ""
    ),
    remark=_remark,
)
