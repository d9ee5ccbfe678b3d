"""Latency cover: a walk from the root, for which each group pays until it is covered."""

from dataclasses import replace
from random import Random

from engine.instances.instance import Instance
from engine.methods.trees import programs
from engine.methods.trees.definition import Definition
from engine.methods.trees.limits import MOST_STOPS
from engine.methods.trees.problem import TreeProblem
from engine.methods.trees.problems._shared import GROUPS_TEXT, PROGRAM_LINES, ROOT, advice, random_on
from engine.methods.trees.run import is_by_program
from engine.runs.groups import GROUPS, NEEDS
from engine.runs.problem import SEED, Line, Parameter

_START = Line("start at the root", rule="start"), Line("visit what is at distance 0", rule="gather")
_BY_PATHS = (
    *_START,
    Line("for budgets B that double:", rule="budget"),
    Line("up to ⌈4H(k)⌉ times:", 1),
    Line("walk the best path within B", 2, "path"),
    Line("go back to the root", 2, "back"),
    Line("skip the returns", rule="shortcut"),
    Line("return the walk", rule="return"),
)
_BY_LEVELS = (
    *_START,
    *PROGRAM_LINES,
    Line("for each level, of budget B:", rule="level"),
    Line("F ← its edges with x ≥ 1/4", 1, "fix"),
    Line("z ← min(1, 4x); route flows", 1, "route"),
    Line("add ⌈6(3 + ln g)⌉ samples to F", 1, "sample"),
    Line("skip a tour over 192(3 + ln g)B", 1, "reject"),
    Line("or walk F, depth first", 1, "tour"),
    Line("return the walk", rule="return"),
)


def _random_on(points: Instance, rng: Random) -> Instance:
    """With the method that can take it."""
    instance = random_on(points, rng)
    if len({name for group in instance.params["groups"] for name in group}) <= MOST_STOPS:
        return instance
    return replace(instance, params={**instance.params, "method": "tree-lp"})


PROBLEM = TreeProblem(
    name="latency-cover",
    title="Latency cover",
    order=610,
    statement="Walk from the root so that the distances at which the groups are covered have the least sum.",
    source="van der Zwaan, §5.3 and §6.3",
    parameters=(
        ROOT,
        GROUPS,
        NEEDS,
        Parameter(
            "radius",
            "amount",
            "members this near to a visited vertex count too; only for orienteering",
            optional=True,
            typical=lambda spacing, _: 0.8 * spacing,
        ),
        Parameter(
            "method",
            "choice",
            "take greedy paths, or round a linear program",
            choices=("orienteering", "tree-lp"),
        ),
        SEED,
    ),
    definition=Definition(is_walk=True),
    function_text=GROUPS_TEXT,
    guarantee_text="28⌈4H(k)⌉, for needs of at most k; for tree-lp 768(3 + ln g)(4D + 1) in expectation",
    program=programs.of_walk,
    pseudocode=lambda instance: _BY_LEVELS if is_by_program(instance) else _BY_PATHS,
    advice=advice,
    is_random=is_by_program,
    random_on=_random_on,
)
