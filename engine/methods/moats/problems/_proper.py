"""What the one-phase problems share: a linear program, an algorithm, and the choice of a deletion rule."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.instances.instance import Edges, Instance
from engine.methods.moats import programs
from engine.methods.moats.algorithm.deletion import RULES
from engine.methods.moats.algorithm.phases import grow_and_delete
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problem import MoatProblem
from engine.runs.events import Event
from engine.runs.problem import Line, Parameter

MOST_POINTS_LISTED = 400

DELETION = Parameter("deletion", "choice", "the rule for deleting edges", choices=RULES)
_PARITY = "it can leave edges that no set needs, and then the degrees have the wrong parity"
MINIMAL_DELETION = replace(
    DELETION, choices=("reverse", "forward"), refusals={"efficient": _PARITY, "none": _PARITY}
)


def deletion_lines(
    instance: Instance, indent: int = 0, test: str = "delete it unless some set needs it"
) -> tuple[Line, ...]:
    rule = instance.params["deletion"]
    if rule == "none":
        return (Line("keep every edge of F", indent, "decide"),)
    if rule == "efficient":
        test = "delete it if it is special and bypassed"
    order = "first" if rule == "forward" else "last"
    return Line(f"for each edge of F, {order} added first:", indent), Line(test, indent + 1, "decide")


def one_phase_lines(
    instance: Instance, *last: Line, components: bool = True, all_grow: bool = False
) -> tuple[Line, ...]:
    add, update = "add it to F", "activate the minimal violated sets"
    if components:
        add, update = "add it to F, merging two sets", "the new set is active if it is violated"
    return (
        Line("F ← ∅, every dual y ← 0", rule="start"),
        Line("while some set is active:"),
        Line(f"raise {'all' if all_grow else 'active'} duals until an edge is tight", 1, "grow"),
        Line(add, 1, "add"),
        Line(update, 1, "update"),
        *deletion_lines(instance),
        *last,
        Line("return F", rule="return"),
    )


def _algorithm(instance: Instance, h: SetFunction) -> Iterator[Event]:
    yield from grow_and_delete(instance, h)


def proper_problem(**fields: Any) -> MoatProblem:
    """Fills in what §3.1 gives every proper function. A deletion parameter of the problem's own replaces the usual."""
    parameters = fields.pop("parameters", ())
    usual: dict[str, Any] = {
        "parameters": parameters
        if any(p.name == "deletion" for p in parameters)
        else (*parameters, DELETION),
        "program": programs.covering,
        "algorithm": _algorithm,
        "pseudocode": one_phase_lines,
        "model": lambda instance: Model(instance, fields["function"](instance), proper_sets),
    }
    return MoatProblem(**usual | fields)


def proper_factor(active_at_start: int) -> float:
    """Theorem 4.0.1. With fewer than two active sets nothing is bought, which is optimal."""
    return 2 - 2 / max(active_at_start, 2)


def unless_voided(
    factor: Callable[[Instance], float | None], proper: bool = True
) -> Callable[[Instance], float | None]:
    """A guarantee needs deletion; and unless the function is proper, it needs the reverse order too."""
    void = ("none",) if proper else ("none", "forward")
    return lambda instance: None if instance.params["deletion"] in void else factor(instance)


def with_pairs_listed(instance: Instance) -> Instance:
    """For the algorithms that keep a ledger for each edge."""
    if instance.edges is not None:
        return instance
    if instance.n > MOST_POINTS_LISTED:
        raise InputError(
            f"This problem looks at every pair of points, so it takes at most {MOST_POINTS_LISTED}, not {instance.n:,}."
        )
    return replace(instance, edges=Edges.all_pairs(instance.n))


def shortcuts_remark(instance: Instance) -> str:
    if instance.is_point_set:
        return ""
    return "On a graph, any two vertices may be joined, at the cost of a shortest path between them."


def holds_some(held: int, total: int, noun: str) -> str:
    if held == 0:
        return f"holds no {noun}"
    if held == total:
        return f"holds every {noun}"
    return f"holds {held:,} of the {count(total, noun)}"


def holds_parity(held: int, noun: str) -> str:
    if held == 0:
        return f"holds no {noun}"
    return f"holds {count(held, noun)}, an {'odd' if held % 2 else 'even'} number"
