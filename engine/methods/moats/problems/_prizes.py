"""What the prize-collecting problems share (§7.4, Figure 7-8)."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from math import fsum
from typing import Any

import numpy as np

from engine.basics.arrays import Ints
from engine.instances.instance import Instance, Link
from engine.methods.moats import programs
from engine.methods.moats.algorithm.forest import RootedForest
from engine.methods.moats.algorithm.growth import grow_components
from engine.methods.moats.algorithm.pruning import prune_dead_ends, prune_strongly
from engine.methods.moats.definition import Definition
from engine.methods.moats.events import EdgeAdded, PenaltiesPaid
from engine.methods.moats.exact.variants import PrizeModel
from engine.methods.moats.functions import SetFunction, Tally, weights_on
from engine.methods.moats.problem import MoatProblem
from engine.runs.connectivity import component_labels
from engine.runs.events import Event
from engine.runs.problem import Attribute, Line, Parameter


def root_of(instance: Instance) -> int:
    return instance.index[instance.params["root"]]


def _function(instance: Instance) -> SetFunction:
    root = root_of(instance)
    return Tally(lambda roots: roots == 0, weights_on(instance.n, (root, 1)))


def grow_and_prune(
    instance: Instance, h: SetFunction, share: float
) -> Generator[Event, None, tuple[list[Link], PenaltiesPaid]]:
    """Sets may spend `share` of their penalties. Returns the tree, and the step that pays for what it leaves out."""
    penalty, root = instance.attribute("penalty"), root_of(instance)
    growth: list[Event] = []
    for event in grow_components(instance, h, share * penalty):
        growth.append(event)
        yield event
    bought = [event.link for event in growth if isinstance(event, EdgeAdded)]
    forest = RootedForest(instance.n, bought, root)
    if instance.params["pruning"] == "strong":
        joined = yield from prune_strongly(forest, bought, share * penalty, root)
    else:
        joined = yield from prune_dead_ends(forest, growth, share * penalty, root)
    left_out = np.flatnonzero(~np.array(joined) & (penalty > 0))
    tree = [link for link in bought if joined[link.u] and joined[link.v]]
    return tree, PenaltiesPaid(tuple(left_out.tolist()), fsum(penalty[left_out]))


def _cases(instance: Instance) -> Sequence[Instance]:
    """Some best solution holds a vertex with a penalty, unless there is none."""
    if "root" in instance.params:
        return (instance,)
    roots = np.flatnonzero(instance.attribute("penalty")).tolist() or [0]
    return [replace(instance, params={**instance.params, "root": instance.ids[root]}) for root in roots]


def away_from_root(instance: Instance, links: Sequence[Link]) -> str:
    label = component_labels(instance.n, links)
    apart = any(label[link.u] != label[root_of(instance)] for link in links)
    return "an edge is not joined to the root" if apart else ""


def prize_lines(instance: Instance, start: str, *last: Line) -> tuple[Line, ...]:
    if instance.params["pruning"] == "strong":
        loop, test = "for each edge, from the root outwards:", "keep it if its branch saves more"
    else:
        loop, test = "for each edge of F, last added first:", "drop it if it is a given-up set's only edge"
    return (
        Line(start, rule="start"),
        Line("while some set is active:"),
        Line("raise active duals until one is stopped:", 1, "grow"),
        Line("by its penalty: the set gives up", 2, "exhaust"),
        Line("by a tight edge: add it, merge", 2, "add"),
        Line("it is active unless it holds the root", 1, "update"),
        Line(loop),
        Line(test, 1, "decide"),
        *last,
        Line("pay for the vertices left out", rule="pay"),
        Line("return F", rule="return"),
    )


def _why(instance: Instance, members: Ints) -> str:
    root = root_of(instance)
    return (
        f"holds the root {instance.name(root)}" if root in members else "has penalty left and lacks the root"
    )


def roots_remark(instance: Instance) -> str:
    if "root" in instance.params or not instance.attribute("penalty").any():
        return ""
    return (
        "No root is given, so each vertex with a penalty is tried. The steps and duals are those of the best "
        "root; the lower bound is the least over all of them."
    )


def prize_problem(
    crossings: int, check: Callable[[Instance, Sequence[Link]], str], **fields: Any
) -> MoatProblem:
    return MoatProblem(
        parameters=(
            Parameter("root", "vertex", "a vertex that must be reached", role="root", optional=True),
            Parameter(
                "pruning",
                "choice",
                "cut off sets that gave up, or keep the best subtree",
                choices=("gw", "strong"),
            ),
        ),
        attributes=(Attribute("penalty", "what it costs to leave the vertex out", symbol="π = "),),
        definition=Definition(
            check=check,
            needs=lambda instance, sets: (
                crossings * (1 - sets.count(np.arange(instance.n) == root_of(instance)))
            ),
            shortcuts=lambda _: crossings == 2,
            penalties=True,
        ),
        function=_function,
        function_text="h(S) = 1 if S does not hold the root",
        guarantee=lambda instance: 2 - 1 / max(instance.n - 1, 1),
        guarantee_text="2 − 1/(n − 1)",
        crossings=lambda _: crossings,
        program=programs.prize_collecting,
        degree_slack=lambda _: 1,
        model=lambda instance: PrizeModel(instance, crossings),
        cases=_cases,
        starters=lambda _: "each vertex with a penalty, other than the root",
        why=_why,
        advice=lambda instance: (
            ""
            if instance.attribute("penalty").any()
            else "No vertex has a penalty yet, so no edge is worth buying."
        ),
        **fields,
    )
