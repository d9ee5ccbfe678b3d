"""Survivable network design (§3.3, §6.1), with each edge used once or with duplicates (§7.2)."""

from collections.abc import Iterator
from functools import partial
from math import fsum

import numpy as np

from engine.basics.errors import InputError
from engine.instances.instance import Instance
from engine.methods.moats.algorithm.flow_oracle import essential_pairs, pairs_oracle
from engine.methods.moats.algorithm.phases import augment, double_down
from engine.methods.moats.definition import Supply, existing
from engine.methods.moats.events import RelaxationSolved, RoundedDown, Started
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import DELETION, unless_voided
from engine.runs.events import Event
from engine.runs.problem import Attribute, Line, Parameter

MOST_DUPLICATED = 1000  # Every copy is listed in the result.


def _most(instance: Instance) -> int:
    return networks.largest(networks.listed_pairs(instance))


def _supply(instance: Instance) -> Supply:
    if instance.params["duplication"] == "none":
        return Supply.of(instance)
    enough = _most(instance) * (2 if instance.params["duplication"] == "doubling" else 1)
    return Supply.of(instance, most=np.minimum(instance.listed.attribute("copies", np.inf), enough))


def _algorithm(instance: Instance, f: SetFunction) -> Iterator[Event]:
    method, supply, most = instance.params["duplication"], _supply(instance), _most(instance)
    oracle_for = partial(pairs_oracle, instance, pairs=essential_pairs(networks.listed_pairs(instance)))
    if method == "none":
        yield from networks.in_phases(instance, supply, oracle_for, counted=True)
        return
    if most > MOST_DUPLICATED:
        raise InputError(f"With duplication, a requirement may be at most {MOST_DUPLICATED:,}, not {most:,}.")
    if method == "doubling" and (supply.most < 2 * most).any():
        raise InputError(
            f"Doubling may buy {2 * most} copies of any edge, so it allows no existing edges and no lower limit on "
            "copies. Use duplication lp."
        )
    if (existing(instance) & ~np.isnan(instance.listed.attribute("copies"))).any():
        raise InputError(
            "An existing edge stands once and has no copies. List a parallel edge for those to buy."
        )
    yield Started(())
    if obstacles := list(networks.blocked(oracle_for(supply.built + supply.most))):
        yield from obstacles
    elif method == "doubling":
        yield from double_down(instance, f, most)
    elif oracle_for(supply.built).deficiency:
        relaxed, whole = _relax(instance, f, supply)
        yield relaxed
        yield RoundedDown(
            (), tuple(instance.link(e, int(whole[e])) for e in np.flatnonzero(whole).tolist()), ()
        )
        # The relaxation is the lower bound, so the duals of these phases count for nothing.
        yield from augment(
            instance, lambda more: oracle_for(supply.built + whole + more), whole < supply.most, lambda _: 0
        )


def _relax(instance: Instance, f: SetFunction, supply: Supply) -> tuple[RelaxationSolved, np.ndarray]:
    """The relaxation's value, as its duals prove it, and the whole part of its solution."""
    model = PROBLEM.model(instance)
    x = model.program.solve_closely(lambda: model.optimise(whole=False))[model.x]
    duals = [(members, float(y)) for members, y in zip(model.sets, model.program.duals, strict=True) if y > 0]
    paid = sum((y * instance.listed.leaving(instance.n, members) for members, y in duals), np.zeros(len(x)))
    excess = supply.most * np.maximum(paid - instance.costs, 0) + supply.built * paid
    value = max(0.0, fsum(f(members) * y for members, y in duals) - fsum(excess))
    whole = np.floor(x + 1e-7)
    listed = tuple((tuple(members.tolist()), y) for members, y in duals)
    return RelaxationSolved(value, int((x - whole > 1e-7).sum()), listed), whole


def _guarantee(instance: Instance) -> float | None:
    most, method = max(_most(instance), 1), instance.params["duplication"]
    if method == "doubling":
        return 2.0 * most.bit_length()
    if instance.params["deletion"] == "forward":
        return None
    return 2 * networks.harmonic(max(len(instance.listed), 1) if method == "lp" else most)


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    if instance.params["duplication"] == "doubling":
        first = Line("q ← the largest power of 2 needed", rule="start")
        last = Line("build q copies of F; halve q", 1, "copy")
        return networks.phase_lines(
            instance, [first], "while q ≥ 1:", "needs of q or more", last, components=True
        )
    relax = (
        Line("solve the linear relaxation", rule="relax"),
        Line("build the whole part of each value", rule="round"),
    )
    rounding = relax if instance.params["duplication"] == "lp" else ()
    return networks.phase_lines(instance, [networks.FROM_EXISTING, *rounding])


def _remark(instance: Instance) -> str:
    limited = instance.edges is not None and "copies" in instance.edges.attributes
    if limited and instance.params["duplication"] == "none":
        return "Without duplication, copies are ignored."
    return ""


PROBLEM = networks.network_problem(
    networks.listed_pairs,
    _supply,
    counted=True,
    name="survivable-network",
    title="Survivable network",
    order=200,
    statement="Buy the cheapest edges that give each pair as many edge-disjoint paths as it requires.",
    source="Williamson 1993, §3.3, §6.1 and §7.2",
    parameters=(
        networks.REQUIREMENTS,
        Parameter(
            "duplication",
            "choice",
            "how an edge may be bought more than once",
            choices=("none", "doubling", "lp"),
        ),
        DELETION,
    ),
    edge_attributes=(
        networks.EXISTING,
        Attribute("copies", "with duplication, how often the edge may be bought", kind="count", symbol="≤"),
    ),
    guarantee=unless_voided(_guarantee),
    guarantee_text="2H(r) for the largest requirement r; 2⌊log₂ r⌋ + 2 with doubling; 2H(m) with lp, for m edges",
    algorithm=_algorithm,
    pseudocode=_pseudocode,
    remark=_remark,
)
