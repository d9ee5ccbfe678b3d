"""What the prize-collecting problems share (§7.4, Figure 7-8), with a root and without."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from math import fsum
from typing import Any

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.instances.instance import Instance, Link
from engine.methods.moats import programs
from engine.methods.moats.algorithm.forest import RootedForest
from engine.methods.moats.algorithm.growth import grow_components
from engine.methods.moats.algorithm.pruning import prune_dead_ends, prune_strongly
from engine.methods.moats.algorithm.single_run import (
    grow_without_root,
    root_of_best_subtree,
    root_that_never_gave_up,
)
from engine.methods.moats.definition import Definition, root_for
from engine.methods.moats.events import EdgeAdded, PenaltiesPaid
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.variants import AnyRootModel, PrizeModel
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.roots import in_single_run, root_count, with_each_root
from engine.runs.connectivity import component_labels
from engine.runs.events import Event
from engine.runs.problem import Attribute, Line, Parameter


def root_of(instance: Instance) -> int:
    return instance.index[instance.params["root"]]


def _is_root(instance: Instance) -> Flags:
    return np.arange(instance.n) == (root_of(instance) if "root" in instance.params else -1)


def _function(instance: Instance) -> SetFunction:
    return Tally(lambda roots: roots == 0, _is_root(instance).astype(np.intp))


def grow_and_prune(
    instance: Instance, h: SetFunction, share: float
) -> Generator[Event, None, tuple[list[Link], PenaltiesPaid]]:
    """Sets may spend `share` of their penalties. Returns the tree, and the step that pays for what it leaves out."""
    penalty, rooted = instance.attribute("penalty"), "root" in instance.params
    strong, budget = instance.params["pruning"] == "strong", share * penalty
    growth: list[Event] = []
    for event in grow_components(instance, h, budget) if rooted else grow_without_root(instance, h, budget):
        growth.append(event)
        yield event
    bought = [event.link for event in growth if isinstance(event, EdgeAdded)]
    if rooted:
        root = root_of(instance)
    else:
        choice = root_of_best_subtree(bought, budget) if strong else root_that_never_gave_up(growth, budget)
        root = choice.vertex
        yield choice
    forest = RootedForest(instance.n, bought, root)
    if strong:
        joined = yield from prune_strongly(forest, bought, budget, root)
    else:
        joined = yield from prune_dead_ends(forest, growth, budget, root)
    left_out = np.flatnonzero(~np.array(joined) & (penalty > 0))
    tree = [link for link in bought if joined[link.u] and joined[link.v]]
    return tree, PenaltiesPaid(tuple(left_out.tolist()), fsum(penalty[left_out]))


def _cases(instance: Instance) -> Sequence[Instance]:
    if "root" in instance.params:
        return (instance,)
    if in_single_run(instance):
        return (replace(instance, params={**instance.params, "pruning": "strong"}),)
    return list(with_each_root(instance))


def away_from_root(instance: Instance, links: Sequence[Link]) -> str:
    label = component_labels(instance.n, links)
    if (label[[link.u for link in links]] == label[root_for(instance, links)]).all():
        return ""
    return (
        "an edge is not joined to the root" if "root" in instance.params else "the edges are not all joined"
    )


def prize_lines(instance: Instance, start: str, *last: Line) -> tuple[Line, ...]:
    single = in_single_run(instance)
    if single or instance.params["pruning"] == "strong":
        loop, tests = (
            "for each edge, from the root outwards:",
            ["keep it if it is joined to the root,", "and its branch saves more"],
        )
    else:
        loop, tests = (
            "for each edge of F, last added first:",
            ["drop it if it is cut off from the root,", "or is a given-up set's only edge"],
        )
    if single:
        condition = Line("while two or more sets are active:", rule="stop")
        after_merging = [
            Line("the merged set is active", 1, "update"),
            Line("root ← a vertex of F's best subtree", rule="root"),
        ]
    else:
        condition = Line("while some set is active:")
        after_merging = [Line("it is active unless it holds the root", 1, "update")]
    return (
        Line(start, rule="start"),
        condition,
        Line("raise active duals until one is stopped:", 1, "grow"),
        Line("by its penalty: the set gives up", 2, "exhaust"),
        Line("by a tight edge: add it, merge", 2, "add"),
        *after_merging,
        Line(loop),
        *(Line(test, 1, "decide") for test in tests),
        *last,
        Line("pay for the vertices left out", rule="pay"),
        Line("return F", rule="return"),
    )


def _why(instance: Instance, members: Ints) -> str:
    if "root" not in instance.params:
        return "has penalty left"
    root = root_of(instance)
    return (
        f"holds the root {instance.name(root)}" if root in members else "has penalty left and lacks the root"
    )


def roots_remark(instance: Instance) -> str:
    once = instance.params.get("roots") == "once"
    if "root" in instance.params:
        return 'A root is given, so "roots" changes nothing.' if once else ""
    if in_single_run(instance):
        if once:
            why = "No root is given, and a single run serves for all."
        else:
            why = (
                f"No root is given, and trying each of the {root_count(instance):,} vertices with a penalty would "
                'take long, so a single run serves for all. Set "roots" to "each" to try them.'
            )
        return (
            f"{why} The single run always prunes strongly, and its lower bound leaves out the duals around "
            "the vertex that has the most."
        )
    if not instance.attribute("penalty").any():
        return ""
    return (
        "No root is given, so each vertex with a penalty is tried. The steps and duals are those of the best "
        "root; the lower bound is the least over all of them."
    )


def _guarantee(instance: Instance) -> float:
    return 2.0 if in_single_run(instance) else 2 - 1 / max(instance.n - 1, 1)


def _model(instance: Instance, crossings: int) -> Model:
    return PrizeModel(instance, crossings) if "root" in instance.params else AnyRootModel(instance, crossings)


def _starters(instance: Instance) -> str:
    return "each vertex with a penalty" + (", other than the root" if "root" in instance.params else "")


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
            Parameter(
                "roots",
                "choice",
                "without a root: one run for each root, or a single run; auto tries each if that is quick",
                choices=("auto", "each", "once"),
                tacit=True,
            ),
        ),
        attributes=(Attribute("penalty", "what it costs to leave the vertex out", symbol="π = "),),
        definition=Definition(
            check=check,
            needs=lambda instance, sets: crossings * (1 - sets.count(_is_root(instance))),
            shortcuts=lambda _: crossings == 2,
            penalties=True,
        ),
        function=_function,
        function_text="h(S) = 1 if S does not hold the root",
        guarantee=_guarantee,
        guarantee_text="2 − 1/(n − 1); 2 for the single run without a root",
        crossings=lambda _: crossings,
        program=programs.prize_collecting,
        degree_slack=lambda instance: 2 if in_single_run(instance) else 1,
        model=lambda instance: _model(instance, crossings),
        cases=_cases,
        starters=_starters,
        why=_why,
        advice=lambda instance: (
            ""
            if instance.attribute("penalty").any()
            else "No vertex has a penalty yet, so no edge is worth buying."
        ),
        **fields,
    )
