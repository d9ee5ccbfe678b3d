"""Location-routing (§7.1.3). Each depot gets a copy, and buying the edge to the copy opens the depot."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.instances.instance import Edges, Instance, Link
from engine.methods.moats.algorithm.candidates import with_pairs_in_reach
from engine.methods.moats.algorithm.phases import grow_and_delete
from engine.methods.moats.algorithm.tours import make_tours
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact import shapes
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import either, sets_without_annex, small_sets
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._parts import SHAPE, TOUR_LINES, crossings, wrong_part
from engine.methods.moats.problems._proper import (
    MOST_POINTS_LISTED,
    one_phase_lines,
    proper_problem,
    shortcuts_remark,
    unless_voided,
    with_pairs_listed,
)
from engine.methods.moats.sets import Sets
from engine.runs.events import Event
from engine.runs.problem import Attribute, Line, Parameter


def _with_copies(instance: Instance) -> Instance:
    """A cycle uses the edge to the copy twice, so for cycles it costs half the opening cost."""
    depots, n = instance.vertices(instance.params["depots"]), instance.n
    price = instance.attribute("opening_cost")[depots] / crossings(instance)
    mark = "′"
    while any(instance.ids[depot] + mark in instance.index for depot in depots):
        mark += "′"
    beside = 0.3 * float(np.ptp(instance.xy, axis=0).max() or 10.0) / np.sqrt(n) * np.array([0.6, -0.6])
    many = instance.edges is None and n > MOST_POINTS_LISTED
    return replace(
        instance,
        ids=(*instance.ids, *(instance.ids[depot] + mark for depot in depots)),
        xy=np.vstack([instance.xy, instance.xy[depots] + beside]),
        edges=(Edges.of([]) if many else with_pairs_listed(instance).listed).plus(
            [(int(d), n + i, price[i]) for i, d in enumerate(depots)]
        ),
        attributes={
            name: np.append(values, np.full(len(depots), np.nan))
            for name, values in instance.attributes.items()
        },
        annexes=len(depots),
        abridged=many,
    )


def _cases(instance: Instance) -> Sequence[Instance]:
    graph = _with_copies(instance)
    return (with_pairs_in_reach(graph, _function(graph)) if graph.abridged else graph,)


def _needs(instance: Instance, sets: Sets) -> Ints:
    real = sets.count(np.arange(instance.n) < instance.real_n)
    could_be_a_part = (sets.size > real) & (real >= instance.params.get("k", 1))
    return crossings(instance) * ((real > 0) & ~could_be_a_part)


def _sizes(instance: Instance, members: Ints) -> tuple[int, int]:
    """How many real vertices the set holds, and how many copies."""
    real = int((members < instance.real_n).sum())
    return real, len(members) - real


def _function(instance: Instance) -> Tally:
    least, copy = instance.params.get("k", 1), instance.n + 1  # A depot's copy outweighs all real vertices.
    weights = np.where(np.arange(instance.n) < instance.real_n, 1, copy)
    return Tally(lambda total: total % copy > 0 and (total < copy or total % copy < least), weights)


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    # With k, the thesis calls h uncrossable, but for A = {a, a′} and B = {a, b, c} and k = 3 it is not. Reverse
    # deletion still leaves at most one inactive set in each tree, which is all that the guarantee needs.
    if instance.params["deletion"] == "efficient" and instance.params.get("k", 1) > 1:
        raise InputError(
            "Efficient deletion needs an uncrossable function, and with k above 1 this one is not."
        )
    kept = yield from grow_and_delete(instance, h)
    if kept is not None and instance.params["shape"] == "cycle":
        yield from make_tours(instance, kept)


def _check(instance: Instance, links: Sequence[Link]) -> str:
    copies = Counter(max(link.u, link.v) for link in links if max(link.u, link.v) >= instance.real_n)
    if any(times != crossings(instance) for times in copies.values()):
        return "a depot's opening cost is not paid exactly once"
    k = instance.params.get("k", 1)
    return wrong_part(
        instance, links, lambda part: part.max() >= instance.real_n and (part < instance.real_n).sum() >= k
    )


def _cycles(model: Model) -> None:
    """Each vertex has two edges, but an open depot may stand alone."""
    annexes = np.flatnonzero(model.edges.v >= model.instance.real_n)
    alone = dict(
        zip(model.edges.u[annexes].tolist(), model.program.variables(np.zeros(len(annexes))), strict=True)
    )
    shapes.in_twos(model, model.x[annexes])
    for vertex in range(model.instance.real_n):
        own = [alone[vertex]] if vertex in alone else []
        model.program.equal([*model.at(vertex), *own], [1] * len(model.at(vertex)) + [2] * len(own), 2)


def _model(instance: Instance) -> Model:
    h, times = _function(instance), crossings(instance)
    return Model(
        instance,
        lambda members: times * h(members),
        either(sets_without_annex, small_sets(instance.params.get("k", 1))),
        shortcuts=times == 2,
        most=times,
        shapers=[_cycles if times == 2 else shapes.edge_count(instance.real_n)],
        checkers=[] if times == 2 else [shapes.no_cycles],
    )


def _why(instance: Instance, members: Ints) -> str:
    (real, copies), k = _sizes(instance, members), instance.params.get("k", 1)
    if real == 0:
        return "is only a depot's copy"
    if copies == 0:
        return "has no open depot"
    if k == 1:
        return "has an open depot"
    return f"has an open depot {'but only' if real < k else 'and'} {count(real, 'vertex')} (k = {k})"


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    lines = one_phase_lines(instance, *(TOUR_LINES if instance.params["shape"] == "cycle" else ()))
    return (Line("give each depot a copy; F ← ∅, y ← 0", rule="start"), *lines[1:])


PROBLEM = proper_problem(
    name="location-routing",
    title="Location-routing",
    order=130,
    statement="Open some depots, and put every vertex on a cycle or tree with an open depot, as cheaply as possible.",
    source="Williamson 1993, §7.1.3",
    parameters=(
        Parameter("depots", "vertices", "the vertices where a depot may open", role="depot"),
        Parameter("k", "count", "the least number of vertices in a part", optional=True),
        replace(SHAPE, choices=("cycle", "tree")),
    ),
    attributes=(Attribute("opening_cost", "what it costs to open a depot at the vertex", symbol="cost "),),
    definition=Definition(
        check=_check,
        needs=_needs,
        graph=_with_copies,
        shortcuts=lambda instance: instance.params["shape"] != "tree",
    ),
    function=_function,
    function_text="h(S) = 1 if S holds real vertices, but no depot's copy or, if k is set, fewer than k of them",
    guarantee=unless_voided(lambda instance: 2 - 1 / instance.real_n, proper=False),
    guarantee_text="2 − 1/n",
    crossings=crossings,
    algorithm=_algorithm,
    pseudocode=_pseudocode,
    cases=_cases,
    degree_slack=lambda _: 1,
    model=_model,
    starters=lambda _: "each real vertex, since no depot is open",
    why=_why,
    advice=lambda instance: "" if instance.params.get("depots") else "No depot is marked yet.",
    remark=lambda instance: "" if instance.params["shape"] == "tree" else shortcuts_remark(instance),
)
