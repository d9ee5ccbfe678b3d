"""Partition into trees, paths or cycles of at least k vertices: the lower-capacitated problems (§7.1.1)."""

from collections.abc import Iterator

from engine.basics.arrays import Ints
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.moats.algorithm.tours import cut_tours, make_tours
from engine.methods.moats.definition import Definition
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import small_sets
from engine.methods.moats.functions import SetFunction, Tally
from engine.methods.moats.problems import _parts as parts
from engine.methods.moats.problems._proper import proper_problem, shortcuts_remark, unless_voided
from engine.runs.events import Event
from engine.runs.problem import Line, Parameter


def _function(instance: Instance) -> SetFunction:
    k, n, symmetric = instance.params["k"], instance.n, instance.params["method"] == "symmetric"
    return Tally(lambda size: size < k or (symmetric and 0 < n - size < k))


def _algorithm(instance: Instance, _h: SetFunction) -> Iterator[Event]:
    kept = yield from parts.by_method(instance, Tally(lambda size: size < instance.params["k"]))
    if kept is not None and instance.params["shape"] != "tree":
        tours = yield from make_tours(instance, kept)
        yield from cut_tours(instance, tours, None, close=instance.params["shape"] == "cycle")


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    cut = Line("remove each tour's dearest edge", rule="cut")
    last = {"tree": (), "path": (*parts.TOUR_LINES, cut), "cycle": parts.TOUR_LINES}[instance.params["shape"]]
    return parts.method_lines(instance, *last)


def _model(instance: Instance) -> Model:
    h, times, (shapers, checkers) = _function(instance), parts.crossings(instance), parts.shape_rows(instance)
    return Model(
        instance,
        lambda members: times * h(members),
        small_sets(instance.params["k"]),
        shortcuts=instance.params["shape"] != "tree",
        most=times,
        shapers=shapers,
        checkers=checkers,
    )


def _why(instance: Instance, members: Ints) -> str:
    k, size = instance.params["k"], len(members)
    if size >= k and _function(instance)(members):
        return f"leaves out only {count(instance.n - size, 'vertex')}, fewer than k = {k}"
    return f"holds {count(size, 'vertex')}, {'fewer than' if size < k else 'at least'} k = {k}"


PROBLEM = proper_problem(
    name="min-size-partition",
    title="Parts of at least k",
    order=110,
    statement="Split the vertices into trees, paths or cycles of at least k vertices each, as cheaply as possible.",
    source="Williamson 1993, §7.1.1",
    parameters=(
        Parameter("k", "count", "the least number of vertices in a part", typical=parts.part_size),
        parts.SHAPE,
        parts.METHOD,
    ),
    definition=Definition(
        check=lambda instance, links: parts.wrong_part(
            instance, links, lambda part: len(part) >= instance.params["k"]
        ),
        needs=lambda instance, sets: parts.small_side(instance, sets, instance.params["k"]),
        shortcuts=lambda instance: instance.params["shape"] != "tree",
    ),
    function=_function,
    function_text="h(S) = 1 if S holds fewer than k vertices (symmetric: or its complement does)",
    guarantee=unless_voided(
        lambda instance: parts.method_factor(instance) * (2 if instance.params["shape"] == "path" else 1),
        proper=False,
    ),
    guarantee_text="2 − 1/n, 2 − 2/n or 2, by method; twice that for paths",
    crossings=parts.crossings,
    algorithm=_algorithm,
    pseudocode=_pseudocode,
    cases=parts.method_cases,
    degree_slack=parts.method_slack,
    model=_model,
    starters=lambda _: "each vertex on its own",
    why=_why,
    advice=lambda instance: (
        f"k = {instance.params['k']} is more than the number of vertices, {instance.n}."
        if instance.params.get("k", 0) > instance.n
        else ""
    ),
    remark=lambda instance: "" if instance.params["shape"] == "tree" else shortcuts_remark(instance),
)
