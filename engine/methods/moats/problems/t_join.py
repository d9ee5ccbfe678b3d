"""T-join (§6.2)."""

from collections.abc import Sequence

import numpy as np

from engine.instances.instance import Instance, Link
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import parities
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._proper import (
    MINIMAL_DELETION,
    holds_parity,
    proper_factor,
    proper_problem,
)
from engine.runs.connectivity import degrees
from engine.runs.problem import Parameter


def _function(instance: Instance) -> SetFunction:
    return Tally(lambda held: held % 2 == 1, instance.flags("terminals").astype(np.intp))


def _check(instance: Instance, links: Sequence[Link]) -> str:
    wrong = np.flatnonzero(degrees(instance.n, links) % 2 != instance.flags("terminals"))
    return f"the degree of {instance.name(wrong[0])} has the wrong parity" if len(wrong) else ""


def _advice(instance: Instance) -> str:
    marked = len(instance.params.get("terminals", ()))
    if marked % 2:
        return f"A T-join needs an even number of terminals, not {marked}."
    return "" if marked else "There is nothing to join until an even number of terminals is marked."


PROBLEM = proper_problem(
    name="t-join",
    title="T-join",
    order=50,
    statement="Buy the cheapest edges that give each terminal an odd degree and each other vertex an even one.",
    source="Williamson 1993, §6.2",
    parameters=(
        Parameter("terminals", "vertices", "the vertices of odd degree", role="terminal"),
        MINIMAL_DELETION,
    ),
    definition=Definition(
        check=_check, needs=lambda instance, sets: sets.count(instance.flags("terminals")) % 2
    ),
    function=_function,
    function_text="h(S) = 1 if S holds an odd number of terminals",
    guarantee=lambda instance: proper_factor(len(instance.params["terminals"])),
    guarantee_text="2 − 2/ℓ, for ℓ terminals",
    model=lambda instance: Model(
        instance, _function(instance), proper_sets, shapers=[parities(instance.flags("terminals").tolist())]
    ),
    starters=lambda _: "each terminal on its own",
    why=lambda instance, members: holds_parity(int(instance.flags("terminals")[members].sum()), "terminal"),
    advice=_advice,
)
