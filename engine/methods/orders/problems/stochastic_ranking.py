"""Stochastic submodular ranking: each test's answer decides which comes next."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.instances.instance import Instance
from engine.methods.orders import programs
from engine.methods.orders.definition import DURATION, PROBABILITY, Definition
from engine.methods.orders.problem import OrderProblem
from engine.methods.orders.problems._lines import ADAPTIVE
from engine.methods.orders.problems._shared import ignored_edges, with_few_members
from engine.runs.groups import GROUPS, NEEDS, needs_of, undrawn_groups
from engine.runs.problem import SEED, Parameter


def _random_on(points: Instance, rng: Random) -> Instance:
    instance = with_few_members(points, rng, 10)
    members = {name for group in instance.params["groups"] for name in group}
    chances = [(3 + int(7 * rng.random())) / 10 if name in members else np.nan for name in instance.ids]
    durations = [1 + int(3 * rng.random()) if name in members else np.nan for name in instance.ids]
    return replace(
        instance, attributes={PROBABILITY.name: np.array(chances), DURATION.name: np.array(durations)}
    )


def _remark(instance: Instance) -> str:
    has_needs = instance.params.get("goal") == "filters" and max(needs_of(instance), default=1) > 1
    needs = "A group of filters ends at one no or all yeses, so the needs are ignored." if has_needs else ""
    return f"{needs} {ignored_edges(instance)}".strip()


PROBLEM = OrderProblem(
    name="stochastic-ranking",
    title="Stochastic ranking",
    order=530,
    statement="Test the vertices one at a time, each choice in the light of the answers so far, so that the "
    "groups end early in expectation.",
    source="van der Zwaan, §5.4",
    definition=Definition("policy"),
    parameters=(
        GROUPS,
        NEEDS,
        Parameter(
            "goal",
            "choice",
            "a group ends at its needed yeses, or else at one no or all yeses",
            choices=("successes", "filters"),
        ),
        Parameter(
            "objective", "choice", "add the groups' end times, or take the last", choices=("sum", "last")
        ),
        SEED,
    ),
    attributes=(PROBABILITY, DURATION),
    function_text="The cost is the expected sum of the groups' end times, or the expected last of them. "
    "A group that never ends is charged the total duration.",
    guarantee_text="56⌈1 + ln(1/ε)⌉ for the expected cost, where ε is the least step of progress",
    program=programs.of_policies,
    pseudocode=lambda _: ADAPTIVE,
    advice=undrawn_groups,
    remark=_remark,
    heeds_edges=False,
    heeds_costs=False,
    is_random=lambda _: True,
    random_on=_random_on,
)
