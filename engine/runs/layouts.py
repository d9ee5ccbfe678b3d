"""The choice of positions for a run's graph."""

from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion, silent
from engine.instances.crossings import crossing_pairs
from engine.instances.forest_layout import by_forest
from engine.instances.instance import Edges, Instance
from engine.instances.layout import ASPECT, with_layout
from engine.runs.problem import Problem
from engine.runs.run import Run

LAYOUTS = ("auto", "costs", "forest", "circle")
MOST_BY_FOREST = 1500
FEWEST_BY_FOREST = 20  # A smaller graph can be read although its edges cross.
_TANGLED = 0.04  # Crossings within the run's forest, for each of its edges.
_AnyRun = TypeVar("_AnyRun", bound=Run)


def laid_out(run: _AnyRun, layout: str = "auto", progress: Progress = silent) -> _AnyRun:
    """With every vertex placed. "auto" keeps what coordinates there are, and else goes by costs unless that tangles."""
    case = run.case
    if layout == "auto" and has_own_layout(run.problem, case):
        return replace(run, case=replace(case, xy=_REGULAR[run.problem.layout](case.n)))
    if layout == "auto" and not may_go_by_forest(case):
        return replace(run, case=with_layout(case, progress))
    if case.costs_follow_positions:
        raise InputError(
            "These costs are the distances between the points, so the points cannot be laid out anew."
        )
    if layout == "auto":
        xy = _by_costs(case, portion(progress, 0.0, 0.5))
        pairs = np.array(
            [(link.u, link.v) for link in run.forest] or _cheapest_first(case)[: case.n]
        ).reshape(-1, 2)
        if len(crossing_pairs(xy[pairs])) > _TANGLED * len(pairs):
            return laid_out(run, "forest", portion(progress, 0.5, 0.5))
    elif layout == "forest":
        if case.n > MOST_BY_FOREST:
            raise InputError(f"The layout by the run's forest takes at most {MOST_BY_FOREST:,} vertices.")
        xy = 10 * by_forest(
            case.n, [*((x.u, x.v) for x in run.forest), *_cheapest_first(case)], progress
        ).round(3)
    elif layout == "circle":
        xy = _on_a_circle(case.n)
    else:
        xy = _by_costs(case, progress)
    return replace(run, case=replace(case, xy=xy, by_forest=layout == "forest"))


def _on_a_circle(n: int) -> Floats:
    turn = np.linspace(0, 2 * np.pi, n, endpoint=False)
    xy: Floats = (4 * np.sqrt(n) * np.column_stack([-np.sqrt(ASPECT) * np.cos(turn), np.sin(turn)])).round(2)
    return xy


def _on_a_line(n: int) -> Floats:
    return np.column_stack([2.0 * np.arange(n), np.zeros(n)])


_REGULAR = {"circle": _on_a_circle, "line": _on_a_line}


def has_own_layout(problem: Problem, instance: Instance) -> bool:
    """Whether its problem says where the vertices go."""
    return problem.layout != "auto" and instance.n > 0 and bool(np.isnan(instance.xy).all())


def may_go_by_forest(instance: Instance) -> bool:
    """Whether the layout that it gets unasked depends on its run."""
    return FEWEST_BY_FOREST <= instance.n <= MOST_BY_FOREST and bool(np.isnan(instance.xy).all())


def unrevealing(run: _AnyRun) -> _AnyRun:
    """With a layout that does not tell which edges will be bought."""
    tells = run.case.by_forest or (may_go_by_forest(run.case) and not has_own_layout(run.problem, run.case))
    return laid_out(run, "costs") if tells and not run.case.costs_follow_positions else run


def _cheapest_first(instance: Instance) -> list[tuple[int, int]]:
    order = np.argsort(instance.costs, kind="stable")
    return list(zip(instance.listed.u[order].tolist(), instance.listed.v[order].tolist(), strict=True))


def _by_costs(instance: Instance, progress: Progress) -> Floats:
    """The last is remembered, so that Predict need not wait for it."""
    memory = _memory(instance.listed, instance.n)
    if not memory:
        memory.append(with_layout(replace(instance, xy=np.full((instance.n, 2), np.nan)), progress).xy)
    return memory[0]


@lru_cache(maxsize=1)
def _memory(_edges: Edges, _n: int) -> list[Floats]:
    return []
