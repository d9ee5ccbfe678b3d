"""Prize-collecting Steiner tree (§7.4.1, Figure 7-8)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import fsum

import numpy as np

from engine.arrays import Ints
from engine.connectivity import component_labels
from engine.events import EdgeAdded, Event, PenaltiesPaid
from engine.instance import Instance, Link
from engine.moats.active_sets import Components
from engine.moats.forest import RootedForest
from engine.moats.growth import grow_moats
from engine.moats.pruning import prune_dead_ends, prune_strongly
from engine.problem import Attribute, Line, Parameter, Problem, SetFunction


def _root(instance: Instance) -> int:
    return instance.index[instance.params["root"]]


def _function(instance: Instance) -> SetFunction:
    root = _root(instance)
    return lambda members: root not in members


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    penalty, root = instance.attribute("penalty"), _root(instance)
    growth: list[Event] = []
    for event in grow_moats(instance, Components(instance.n, h, penalty)):
        growth.append(event)
        yield event
    bought = [event.link for event in growth if isinstance(event, EdgeAdded)]
    forest = RootedForest(instance.n, bought, root)
    if instance.params["pruning"] == "strong":
        yield from prune_strongly(forest, bought, penalty, root)
    else:
        yield from prune_dead_ends(forest, growth, penalty, root)
    left_out = np.flatnonzero((forest.top != root) & (penalty > 0))
    yield PenaltiesPaid(tuple(left_out.tolist()), fsum(penalty[left_out]))


def _cases(instance: Instance) -> Sequence[Instance]:
    """Some best tree holds a vertex with a penalty, unless there is none."""
    if "root" in instance.params:
        return (instance,)
    roots = np.flatnonzero(instance.attribute("penalty")).tolist() or [0]
    return [replace(instance, params={**instance.params, "root": instance.ids[root]}) for root in roots]


def _check(instance: Instance, links: Sequence[Link]) -> str:
    label = component_labels(instance.n, links)
    apart = any(label[link.u] != label[_root(instance)] for link in links)
    return "an edge is not joined to the root" if apart else ""


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    if instance.params["pruning"] == "strong":
        loop, test = "for each edge, from the root outwards:", "keep it if its branch saves more"
    else:
        loop, test = "for each edge of F, last added first:", "delete it if it leads to a spent set only"
    return (
        Line("F ← ∅, every dual y ← 0", rule="start"),
        Line("while some set is active:"),
        Line("raise active duals until one is stopped:", 1, "grow"),
        Line("by its penalty: the set gives up", 2, "exhaust"),
        Line("by a tight edge: add it, merge", 2, "add"),
        Line("a new set without the root is active", 1, "update"),
        Line(loop),
        Line(test, 1, "decide"),
        Line("pay for the vertices left out", rule="pay"),
        Line("return F", rule="return"),
    )


def _why(instance: Instance, members: Ints) -> str:
    root = _root(instance)
    return (
        f"holds the root {instance.name(root)}" if root in members else "has penalty left and lacks the root"
    )


def _remark(instance: Instance) -> str:
    if "root" in instance.params or not instance.attribute("penalty").any():
        return ""
    return (
        "No root is given, so each vertex with a penalty is tried. The steps and duals are those of the best "
        "root; the lower bound is the least over all of them."
    )


PROBLEM = Problem(
    name="prize-steiner-tree",
    title="Prize-collecting tree",
    order=80,
    statement="Build one tree, paying for its edges and for the penalty of each vertex that it leaves out.",
    source="Williamson 1993, §7.4.1",
    parameters=(
        Parameter("root", "vertex", "a vertex that the tree must hold", role="root", optional=True),
        Parameter(
            "pruning", "choice", "cut off spent sets, or keep the best subtree", choices=("gw", "strong")
        ),
    ),
    attributes=(Attribute("penalty", "what it costs to leave the vertex out"),),
    function=_function,
    function_text="h(S) = 1 if S does not hold the root",
    primal="minimise edge costs plus penalties: an edge leaves each set without the root, or its penalties are paid",
    dual="maximise Σ y(S), with no edge overpaid, and the duals within any set at most its penalties",
    guarantee=lambda instance: 2 - 1 / max(instance.n - 1, 1),
    guarantee_text="2 − 1/(n − 1)",
    algorithm=_algorithm,
    pseudocode=_pseudocode,
    cases=_cases,
    check=_check,
    starters=lambda _: "each vertex with a penalty, other than the root",
    why=_why,
    advice=lambda instance: (
        ""
        if instance.attribute("penalty").any()
        else "No vertex has a penalty yet, so no edge is worth buying."
    ),
    remark=_remark,
)
