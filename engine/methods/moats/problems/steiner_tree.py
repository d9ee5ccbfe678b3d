"""Steiner tree (§6.1)."""

from engine.basics.arrays import Flags
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import joined_groups
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._proper import holds_some, proper_factor, proper_problem, unless_voided
from engine.methods.moats.sets import Sets
from engine.runs.connectivity import unjoined
from engine.runs.problem import Parameter


def _needs(instance: Instance, sets: Sets) -> Flags:
    terminal = instance.flags("terminals")
    inside = sets.count(terminal)
    return (inside > 0) & (inside < terminal.sum())


def _function(instance: Instance) -> SetFunction:
    terminal, total = instance.flags("terminals"), len(instance.params["terminals"])
    return Tally(lambda held: 0 < held < total, terminal.astype(int))


PROBLEM = proper_problem(
    name="steiner-tree",
    title="Steiner tree",
    order=30,
    statement="Join the terminals as cheaply as possible; the other vertices may be used or ignored.",
    source="Williamson 1993, §6.1",
    parameters=(Parameter("terminals", "vertices", "the vertices to join", role="terminal"),),
    definition=Definition(
        check=lambda instance, links: unjoined(instance, links, [instance.params["terminals"]]), needs=_needs
    ),
    function=_function,
    function_text="h(S) = 1 if S holds some of the terminals but not all",
    guarantee=unless_voided(lambda instance: proper_factor(len(instance.params["terminals"]))),
    guarantee_text="2 − 2/ℓ, for ℓ terminals",
    model=lambda instance: Model(
        instance,
        _function(instance),
        proper_sets,
        shapers=[joined_groups([instance.vertices(instance.params["terminals"]).tolist()])],
    ),
    starters=lambda _: "each terminal on its own",
    why=lambda instance, members: holds_some(
        int(instance.flags("terminals")[members].sum()), len(instance.params["terminals"]), "terminal"
    ),
    advice=lambda instance: (
        "There is nothing to join until two or more terminals are marked."
        if len(instance.params.get("terminals", ())) < 2
        else ""
    ),
)
