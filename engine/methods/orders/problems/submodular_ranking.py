"""Submodular ranking (Azar and Gamzu, 2011), for functions that count the members within a radius."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.basics.arrays import significant
from engine.instances.instance import Instance
from engine.methods.orders import programs
from engine.methods.orders.definition import Definition
from engine.methods.orders.limits import MOST_GROUPS
from engine.methods.orders.problem import OrderProblem
from engine.methods.orders.problems._lines import by_scores
from engine.methods.orders.problems._shared import COST, ignored_edges, with_groups
from engine.runs.groups import GROUPS, NEEDS, undrawn_groups
from engine.runs.problem import Parameter


def _random_on(points: Instance, rng: Random) -> Instance:
    """With a radius at which a point reaches a neighbour or two."""
    instance = with_groups(points, rng, MOST_GROUPS)
    if instance.n < 2:
        return instance
    spacing = float(np.ptp(instance.xy, axis=0).max() / np.sqrt(instance.n))
    return replace(instance, params={**instance.params, "radius": significant(0.8 * spacing, 2)})


PROBLEM = OrderProblem(
    name="submodular-ranking",
    title="Submodular ranking",
    order=520,
    statement="Order the vertices for the least sum of the positions at which each group has its need "
    "within the radius of a chosen vertex.",
    source="van der Zwaan, §5.2; Azar and Gamzu 2011",
    definition=Definition("order"),
    parameters=(
        GROUPS,
        NEEDS,
        Parameter("radius", "amount", "how far a chosen vertex reaches", optional=True),
        Parameter(
            "method",
            "choice",
            "divide by the remaining need, or by the original",
            choices=("residual", "naive"),
        ),
    ),
    function_text=COST,
    guarantee_text="4H(k), for needs of at most k; none for naive",
    program=programs.of_orders,
    pseudocode=by_scores,
    advice=undrawn_groups,
    remark=ignored_edges,
    random_on=_random_on,
)
