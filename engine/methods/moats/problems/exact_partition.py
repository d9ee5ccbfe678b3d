"""Partition into trees, paths or cycles of exactly k vertices (§6.5)."""

from collections.abc import Iterator

from engine.basics.arrays import Ints
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.moats.algorithm.forest import neighbours, trees
from engine.methods.moats.algorithm.phases import grow_and_delete
from engine.methods.moats.algorithm.tours import cut_tours, make_tours
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact import shapes
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems._parts import (
    SHAPE,
    TOUR_LINES,
    crossings,
    part_size,
    shape_rows,
    wrong_part,
)
from engine.methods.moats.problems._proper import (
    one_phase_lines,
    proper_problem,
    shortcuts_remark,
    unless_voided,
)
from engine.runs.events import Event
from engine.runs.problem import Line, Parameter


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    k, shape = instance.params["k"], instance.params["shape"]
    kept = yield from grow_and_delete(instance, h)
    if kept is None:
        return
    if shape == "tree":  # A tree of the right size is a part already.
        done = {vertex for tree in trees(neighbours(kept)) if len(tree) == k for vertex in tree}
        kept = [link for link in kept if link.u not in done]
    tours = yield from make_tours(instance, kept)
    yield from cut_tours(instance, tours, k, close=shape == "cycle")


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    close = (
        [Line("close each path into a cycle", rule="close")] if instance.params["shape"] == "cycle" else []
    )
    return one_phase_lines(instance, *TOUR_LINES, Line("cut each tour into paths of k", rule="cut"), *close)


def _model(instance: Instance) -> Model:
    k, times = instance.params["k"], crossings(instance)
    shapers, checkers = shape_rows(instance)
    if times == 1:
        shapers.append(shapes.edge_count(instance.n - instance.n // k))
    if (times, k) == (2, 2):
        shapers.append(lambda model: shapes.in_twos(model, model.x))
    else:
        shapers.append(lambda model: model.program.most.put(model.x, 1))
        checkers.append(shapes.at_most_size(k, forest=times == 1))
    return Model(
        instance,
        lambda members: times * bool(len(members) % k),
        proper_sets,
        shortcuts=True,
        most=times,
        shapers=shapers,
        checkers=checkers,
    )


def _why(instance: Instance, members: Ints) -> str:
    k = instance.params["k"]
    return f"holds {count(len(members), 'vertex')}, {'not ' if len(members) % k else ''}a multiple of k = {k}"


def _advice(instance: Instance) -> str:
    k = instance.params.get("k")
    return f"k = {k} does not divide the number of vertices, {instance.n}." if k and instance.n % k else ""


PROBLEM = proper_problem(
    name="exact-partition",
    title="Parts of exactly k",
    order=100,
    statement="Split the vertices into trees, paths or cycles of exactly k vertices each, as cheaply as possible.",
    source="Williamson 1993, §6.5",
    parameters=(Parameter("k", "count", "the number of vertices in each part", typical=part_size), SHAPE),
    definition=Definition(
        check=lambda instance, links: wrong_part(
            instance, links, lambda part: len(part) == instance.params["k"]
        ),
        needs=lambda instance, sets: crossings(instance) * (sets.size % instance.params["k"] > 0),
        shortcuts=lambda _: True,
    ),
    function=lambda instance: Tally(lambda size: size % instance.params["k"] != 0),
    function_text="h(S) = 1 unless the size of S is a multiple of k; a cycle crosses such a set twice",
    guarantee=unless_voided(
        lambda instance: max(1.0, 4 * (1 - 1 / instance.params["k"]) * (1 - 1 / instance.n))
    ),
    guarantee_text="4(1 − 1/k)(1 − 1/n)",
    crossings=crossings,
    algorithm=_algorithm,
    pseudocode=_pseudocode,
    model=_model,
    starters=lambda _: "each vertex on its own",
    why=_why,
    advice=_advice,
    remark=shortcuts_remark,
)
