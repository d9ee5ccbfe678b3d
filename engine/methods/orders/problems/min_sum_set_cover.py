"""Generalized min-sum set cover: round a preemptive schedule at its α-points, or rank greedily."""

from functools import partial

from engine.instances.instance import Instance
from engine.methods.orders import programs
from engine.methods.orders.definition import Definition
from engine.methods.orders.problem import OrderProblem
from engine.methods.orders.problems._lines import ROUNDING, by_scores
from engine.methods.orders.problems._shared import COST, ignored_edges, with_few_members
from engine.runs.groups import GROUPS, NEEDS, undrawn_groups
from engine.runs.problem import SEED, Parameter


def _rounds(instance: Instance) -> bool:
    return instance.params.get("method") != "greedy"


PROBLEM = OrderProblem(
    name="min-sum-set-cover",
    title="Min-sum set cover",
    order=510,
    statement="Order the vertices for the least sum of the positions at which each group has its need.",
    source="van der Zwaan, §4.4",
    definition=Definition("order"),
    parameters=(
        GROUPS,
        NEEDS,
        Parameter("method", "choice", "round the LP, or take the best score", choices=("rounding", "greedy")),
        SEED,
    ),
    function_text=COST,
    guarantee_text="12.4 in expectation; for greedy 4H(k), for needs of at most k",
    program=programs.of_orders,
    pseudocode=lambda instance: ROUNDING if _rounds(instance) else by_scores(instance),
    advice=undrawn_groups,
    remark=ignored_edges,
    heeds_edges=False,
    heeds_costs=False,
    is_random=_rounds,
    random_on=partial(with_few_members, most=12),
)
