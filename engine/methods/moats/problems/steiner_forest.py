"""Steiner forest, the thesis's generalized Steiner tree (§6.1, §6.4)."""

from itertools import pairwise
from random import Random

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import joined_groups
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._proper import proper_factor, proper_problem, unless_voided
from engine.methods.moats.sets import Sets
from engine.runs.connectivity import unjoined
from engine.runs.problem import Parameter


def _needs(instance: Instance, sets: Sets) -> Flags:
    partners = [name for group in instance.params["groups"] for pair in pairwise(group) for name in pair]
    return sets.across(instance.vertices(partners[::2]), instance.vertices(partners[1::2])) > 0


def _pairs(instance: Instance) -> tuple[Ints, Ints]:
    """A set splits a group exactly when it separates some member from the group's first."""
    groups = instance.params["groups"]
    return (
        instance.vertices(group[0] for group in groups for _ in group[1:]),
        instance.vertices(name for group in groups for name in group[1:]),
    )


def _function(instance: Instance) -> SetFunction:
    """Each pair's two ends get opposite random weights, which cancel unless the set splits a pair.

    Other sums cancel by chance once in 2^40, and the certificate does not rely on this.
    """
    first, other = _pairs(instance)
    weights, rng = np.zeros(instance.n, dtype=np.intp), Random(0)
    drawn = np.array([rng.randrange(1, 2**40) for _ in first], dtype=np.intp)
    np.add.at(weights, first, drawn)
    np.add.at(weights, other, -drawn)
    return Tally(bool, weights)


def _model(instance: Instance) -> Model:
    groups = [instance.vertices(group).tolist() for group in instance.params["groups"]]
    return Model(instance, _function(instance), proper_sets, shapers=[joined_groups(groups)])


def _why(instance: Instance, members: Ints) -> str:
    inside = set(members.tolist())
    for pair in zip(*_pairs(instance), strict=True):
        held, missing = sorted(pair, key=lambda vertex: vertex not in inside)
        if held in inside and missing not in inside:
            return f"separates {instance.name(held)} from its partner {instance.name(missing)}"
    return "splits no group"


def _advice(instance: Instance) -> str:
    groups = instance.params.get("groups", ())
    for number, group in enumerate(groups, start=1):
        if len(group) == 1:
            return f"Group {number} has only one member, so it needs no edge."
    return "" if any(groups) else "There is nothing to join until a group of two or more is marked."


PROBLEM = proper_problem(
    name="steiner-forest",
    title="Steiner forest",
    order=40,
    statement="Join the vertices within each group as cheaply as possible; groups may share edges.",
    source="Williamson 1993, §6.1 and §6.4",
    parameters=(Parameter("groups", "groups", "lists of vertices, each to be joined", role="group"),),
    definition=Definition(
        check=lambda instance, links: unjoined(instance, links, instance.params["groups"]), needs=_needs
    ),
    function=_function,
    function_text="h(S) = 1 if S holds part of a group but not all of it",
    guarantee=unless_voided(lambda instance: proper_factor(len({*np.append(*_pairs(instance)).tolist()}))),
    guarantee_text="2 − 2/ℓ, for ℓ vertices in groups",
    model=_model,
    starters=lambda _: "each vertex that must reach a partner",
    why=_why,
    advice=_advice,
)
