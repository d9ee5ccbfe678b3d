"""From an instance to a certified run, by the method of its problem."""

from dataclasses import replace

import numpy as np

from engine.basics.progress import Progress, silent
from engine.basics.values import attribute_value
from engine.basics.wording import quoted
from engine.covers.problem import CoverProblem
from engine.errors import Incomplete, InputError
from engine.exact.program import Unsolved
from engine.instance import Instance
from engine.moats.solving import solve_with_moats
from engine.plans.problem import PlanProblem
from engine.problem import MoatProblem, Problem
from engine.problems import problem_of
from engine.run import Run


def solve(instance: Instance, progress: Progress = silent) -> Run:
    """Runs the instance's algorithm and checks the result. Raises `Incomplete` or `Infeasible`."""
    problem = problem_of(instance)
    _require_complete(problem, instance)
    try:
        run = _by_method(problem, instance, progress)
    except Unsolved:
        raise InputError(
            "HiGHS could not solve a linear program for this instance. Its costs may differ too much in size."
        ) from None
    notes = (problem.advice(instance), problem.remark(instance), _unused(problem, instance), *run.notes)
    return replace(run, notes=tuple(filter(None, notes)))


def _by_method(problem: Problem, instance: Instance, progress: Progress) -> Run:
    """The other methods are loaded only when needed, so that the window opens sooner."""
    if isinstance(problem, MoatProblem):
        return solve_with_moats(problem, instance, progress)
    from engine.covers.solving import solve_cover
    from engine.plans.solving import solve_plan

    if isinstance(problem, PlanProblem):
        return solve_plan(problem, instance, progress, solve)
    assert isinstance(problem, CoverProblem)
    return solve_cover(problem, instance, progress)


def _require_complete(problem: Problem, instance: Instance) -> None:
    if instance.n == 0:
        raise Incomplete("The instance has no vertices.")
    for parameter in problem.parameters:
        if parameter.name not in instance.params and not parameter.optional:
            raise Incomplete(f'{problem.title} needs the parameter "{parameter.name}": {parameter.help}.')
    # A file may hold values that only another problem would mind, so they are checked here and not when it is read.
    for each in (
        each for each in problem.attributes if each.kind != "amount" and each.name in instance.attributes
    ):
        for vertex in np.flatnonzero(instance.attributes[each.name] > 0).tolist():
            attribute_value(
                instance.attributes[each.name][vertex],
                each.kind,
                f"The {each.name} of {quoted(instance.ids[vertex])}",
            )
    if (
        instance.edges is not None
        and "level" in instance.edges.attributes
        and any(each.kind == "level" for each in problem.edge_attributes)
    ):
        attribute_value(instance.edges.attribute("level", 1).max(), "level", "An edge's level")


def _unused(problem: Problem, instance: Instance) -> str:
    used = {attribute.name for attribute in problem.edge_attributes}
    unused = [name for name in (instance.edges.attributes if instance.edges else ()) if name not in used]
    return f"{problem.title} ignores the edges' attributes: {', '.join(unused)}." if unused else ""
