"""What the problems share that split the vertices into trees, paths or cycles (§6.5, §7.1)."""

from collections.abc import Callable, Sequence

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.phases import Steps, cover_violated_sets, grow_and_delete
from engine.methods.moats.algorithm.symmetric import SymmetricOracle
from engine.methods.moats.exact import shapes
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problems._proper import one_phase_lines, with_pairs_listed
from engine.methods.moats.sets import Sets
from engine.runs.connectivity import component_labels, degrees
from engine.runs.problem import Line, Parameter

TOUR_LINES = (
    Line("double each edge of F", rule="double"),
    Line("shortcut each walk into a tour", rule="shortcut"),
)
SHAPE = Parameter("shape", "choice", "what each part must be", choices=("tree", "path", "cycle"))
METHOD = Parameter(
    "method",
    "choice",
    "grow the small components; their complement too; or every component, as in a spanning tree",
    choices=("moats", "symmetric", "mst"),
)


def crossings(instance: Instance) -> int:
    return 2 if instance.params.get("shape") == "cycle" else 1


def shape_rows(instance: Instance) -> tuple[list[shapes.Shaper], list[shapes.Checker]]:
    """What makes a whole solution's parts the right shape."""
    shape = instance.params.get("shape", "tree")
    if shape == "cycle":
        return [shapes.degrees(2, 2)], []
    return [shapes.degrees(0, 2)] if shape == "path" else [], [shapes.no_cycles]


def wrong_part(instance: Instance, links: Sequence[Link], allowed: Callable[[Ints], bool]) -> str:
    """Names a component that has the wrong vertices or the wrong shape. A lone vertex is of every shape."""
    shape, n = instance.params.get("shape"), instance.real_n
    real = [link for link in links if max(link.u, link.v) < n]
    label, degree = component_labels(instance.n, links), degrees(n, real)
    order = np.argsort(label, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(label[order])) + 1):
        if not len(own := degree[members[members < n]]):
            continue
        acyclic = own.sum() == 2 * (len(own) - 1)
        shaped = {
            "tree": acyclic,
            "path": acyclic and own.max() <= 2,
            "cycle": len(own) == 1 or (own == 2).all(),
        }
        if not allowed(members):
            return f"{instance.set_name(members)} may not be a part"
        if shape and not shaped[shape]:
            return f"{instance.set_name(members)} is not a {shape}"
    return ""


def small_side(instance: Instance, sets: Sets, k: int) -> Ints:
    """If a set or the rest has fewer than k vertices, some part of at least k lies across it."""
    smaller = np.minimum(sets.size, instance.n - sets.size)
    return crossings(instance) * ((smaller > 0) & (smaller < k))


def by_method(instance: Instance, h: SetFunction) -> Steps:
    """The three ways of §7.1 for a function that obeys maximality but is not symmetric."""
    if (instance.params["method"], instance.params["deletion"]) == ("mst", "efficient"):
        raise InputError(
            "Efficient deletion needs a run in which only violated sets grow, which method mst is not."
        )
    if instance.params["method"] == "symmetric":
        return (yield from cover_violated_sets(instance, SymmetricOracle(instance.n, h)))
    return (yield from grow_and_delete(instance, h, all_grow=instance.params["method"] == "mst"))


def method_cases(instance: Instance) -> Sequence[Instance]:
    return (with_pairs_listed(instance) if instance.params["method"] == "symmetric" else instance,)


def method_slack(instance: Instance) -> int:
    return {"moats": 1, "symmetric": 2, "mst": 0}[instance.params["method"]]


def method_factor(instance: Instance) -> float:
    return 2 - method_slack(instance) / max(instance.n, 2)


def method_lines(instance: Instance, *last: Line) -> tuple[Line, ...]:
    method = instance.params["method"]
    return one_phase_lines(instance, *last, components=method != "symmetric", all_grow=method == "mst")


def part_size(_spacing: float, n: int) -> int:
    """A small one that divides n."""
    return next((k for k in (3, 4, 5, 2) if n % k == 0), n)
