"""Point-to-point connection with destinations that are not fixed (§6.4)."""

from collections.abc import Sequence

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import routed
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._proper import proper_factor, proper_problem, unless_voided
from engine.methods.moats.sets import Sets
from engine.runs.connectivity import component_labels
from engine.runs.problem import Parameter


def _surplus(instance: Instance) -> Ints:
    return instance.flags("sources").astype(np.intp) - instance.flags("destinations")


def _function(instance: Instance) -> SetFunction:
    return Tally(bool, _surplus(instance))


def _model(instance: Instance) -> Model:
    flow = routed([dict(enumerate(_surplus(instance).tolist()))], capacity=instance.n)
    return Model(instance, _function(instance), proper_sets, shapers=[flow])


def _needs(instance: Instance, sets: Sets) -> Flags:
    return sets.count(instance.flags("sources")) != sets.count(instance.flags("destinations"))


def _check(instance: Instance, links: Sequence[Link]) -> str:
    label = component_labels(instance.n, links)
    balanced = sorted(label[instance.flags("sources")]) == sorted(label[instance.flags("destinations")])
    return "" if balanced else "a component holds unequal numbers of sources and destinations"


def _why(instance: Instance, members: Ints) -> str:
    sources, destinations = (int(instance.flags(name)[members].sum()) for name in ("sources", "destinations"))
    if sources == destinations == 0:
        return "holds no source and no destination"
    if 0 in (sources, destinations):
        held, lacking = ("source", "destination") if sources else ("destination", "source")
        return f"holds {count(sources + destinations, held)} but no {lacking}"
    link = "and" if sources == destinations else "but"
    return f"holds {count(sources, 'source')} {link} {count(destinations, 'destination')}"


def _advice(instance: Instance) -> str:
    sources, destinations = (len(instance.params.get(name, ())) for name in ("sources", "destinations"))
    if sources != destinations:
        return f"The numbers must be equal: {count(sources, 'source')}, {count(destinations, 'destination')}."
    return "" if sources else "There is nothing to join until sources and destinations are marked."


PROBLEM = proper_problem(
    name="point-to-point",
    title="Point-to-point",
    order=70,
    statement="Buy the cheapest forest in which each tree holds as many sources as destinations.",
    source="Williamson 1993, §6.4",
    parameters=(
        Parameter("sources", "vertices", "the vertices that supply one unit", role="source"),
        Parameter("destinations", "vertices", "the vertices that need one unit", role="destination"),
    ),
    definition=Definition(check=_check, needs=_needs),
    function=_function,
    function_text="h(S) = 1 if S holds unequal numbers of sources and destinations",
    guarantee=unless_voided(lambda instance: proper_factor(int(np.count_nonzero(_surplus(instance))))),
    guarantee_text="2 − 2/ℓ, for ℓ sources and destinations",
    model=_model,
    starters=lambda _: "each source and each destination on its own",
    why=_why,
    advice=_advice,
)
