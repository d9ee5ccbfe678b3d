"""Set cover, by prices (Bar-Yehuda and Even, 1981) or by greedy (Chvátal, 1979): points pay, and sets are bought."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import spatial
from engine.instances.instance import Edges, Instance
from engine.instances.spreading import spread_out
from engine.methods.prices import programs
from engine.methods.prices.definition import Definition
from engine.methods.prices.problem import PriceProblem
from engine.methods.prices.problems._lines import BY_GREED, by_prices
from engine.methods.prices.system import System
from engine.runs.problem import Line, Parameter


def _costs(instance: Instance) -> Floats:
    return np.array(
        instance.params.get("costs") or [1.0] * len(instance.params.get("groups", ())), dtype=np.float64
    )


def _case(instance: Instance) -> Instance:
    """Points without positions are laid out by edges that hold each set together."""
    if not np.isnan(instance.xy).any():
        return replace(instance, edges=None)
    groups = (instance.vertices(group).tolist() for group in instance.params.get("groups", ()))
    pairs = {pair for group in groups for pair in pairwise([*group, *group[:1]])}
    return replace(instance, edges=Edges.of((u, v, 1.0) for u, v in sorted(pairs)))


def _system(case: Instance) -> System:
    members = [sorted(case.index[name] for name in group) for group in case.params.get("groups", ())]
    return System(members, _costs(case).tolist(), case.n)


def _covering(instance: Instance) -> tuple[Ints, Ints]:
    groups = instance.params["groups"]
    points = instance.vertices(name for group in groups for name in group)
    return points, np.repeat(
        np.arange(len(groups)), np.array([len(group) for group in groups], dtype=np.intp)
    )


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    return (
        BY_GREED
        if instance.params.get("method") == "greedy"
        else by_prices("point", "v", "a set with v", "set")
    )


def _random_on(points: Instance, rng: Random) -> Instance:
    """Each set is a point with its nearest few. Sets are added until most points are in two."""
    if not points.n:
        return replace(points, params={"groups": ()})
    near = spatial.KDTree(points.xy).query(points.xy, k=[*range(1, min(4, points.n) + 1)])[1].tolist()
    groups: dict[tuple[int, ...], None] = {}
    times = np.zeros(points.n, dtype=np.intp)
    for middle in sorted(range(points.n), key=lambda _: rng.random()):
        group = tuple(sorted({middle, *near[middle][: 2 + int(3 * rng.random())]}))
        if times[middle] < 2 and group not in groups:
            groups[group] = None
            times[list(group)] += 1
    named = [[points.ids[member] for member in group] for group in sorted(groups)]
    costs = [2 + int((4 + 3 * len(group)) * rng.random()) for group in named]
    return replace(points, edges=None, params={"groups": named, "costs": costs})


PROBLEM = PriceProblem(
    name="set-cover",
    title="Set cover",
    order=210,
    statement="Buy the cheapest sets that hold every point; a point that is in no set need not be covered.",
    source="Bar-Yehuda and Even 1981; Chvátal 1979",
    parameters=(
        Parameter("groups", "groups", "the sets, which may overlap", role="set", overlaps=True),
        Parameter("costs", "amounts", "what each set costs; by default 1", optional=True, each_of="groups"),
        Parameter(
            "method",
            "choice",
            "raise prices, or take the cheapest per new point",
            choices=("prices", "greedy"),
        ),
    ),
    function_text="Each point has a price, which it pays to every set that holds it.",
    guarantee_text="f, the most sets that hold one point; for greedy H(d), for sets of at most d points",
    program=programs.of_sets,
    pseudocode=_pseudocode,
    definition=Definition(costs=_costs, covering=_covering),
    case=_case,
    system=_system,
    bought="set",
    payer="point",
    heeds_edges=False,
    heeds_costs=False,
    advice=lambda instance: "" if any(instance.params.get("groups", ())) else "No set is drawn yet.",
    remark=lambda instance: "Set cover ignores the edges." if instance.edges else "",
    random_on=lambda points, rng: _random_on(spread_out(points), rng),
    exercise_on=_random_on,
)
