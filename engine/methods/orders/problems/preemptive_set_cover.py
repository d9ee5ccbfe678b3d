"""Preemptive generalized min-sum set cover: round the configuration LP by stretching its schedule."""

from functools import partial

from engine.methods.orders import programs
from engine.methods.orders.definition import Definition
from engine.methods.orders.problem import OrderProblem
from engine.methods.orders.problems._lines import PREEMPTIVE
from engine.methods.orders.problems._shared import COST, ignored_edges, with_few_members
from engine.runs.groups import GROUPS, NEEDS, undrawn_groups

PROBLEM = OrderProblem(
    name="preemptive-set-cover",
    title="Preemptive set cover",
    order=500,
    statement="Run the vertices one at a time, in pieces that total 1 each, for the least sum of the moments "
    "at which each group's members have together run its need.",
    source="van der Zwaan, §4.2",
    definition=Definition("schedule"),
    parameters=(GROUPS, NEEDS),
    function_text=COST,
    guarantee_text="2",
    program=programs.of_orders,
    pseudocode=lambda _: PREEMPTIVE,
    advice=undrawn_groups,
    remark=ignored_edges,
    heeds_edges=False,
    heeds_costs=False,
    random_on=partial(with_few_members, most=12),
)
