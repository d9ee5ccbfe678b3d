"""What the problems of §3.1 share: one linear program, one algorithm and one guarantee."""

from functools import partial

from engine.instance import Instance
from engine.moats.deletion import grow_and_delete
from engine.problem import Line, Problem
from engine.wording import count

GROW_AND_DELETE = (
    Line("F ← ∅, every dual y ← 0", rule="start"),
    Line("while some set is active:"),
    Line("raise active duals until an edge is tight", 1, "grow"),
    Line("add it to F, merging two sets", 1, "add"),
    Line("the new set is active if it is violated", 1, "update"),
    Line("for each edge of F, last added first:"),
    Line("delete it unless some set needs it", 1, "decide"),
)
RETURN = Line("return F", rule="return")


def _pseudocode(_instance: Instance) -> tuple[Line, ...]:
    return (*GROW_AND_DELETE, RETURN)


proper_problem = partial(
    Problem,
    primal="minimise Σ c(e) x(e), with x(δ(S)) ≥ h(S) for every set S",
    dual="maximise Σ h(S) y(S), with the sets that an edge leaves paying at most its cost",
    algorithm=grow_and_delete,
    pseudocode=_pseudocode,
)


def proper_factor(active_at_start: int) -> float:
    """Theorem 4.0.1. With fewer than two active sets nothing is bought, which is optimal."""
    return 2 - 2 / max(active_at_start, 2)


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
