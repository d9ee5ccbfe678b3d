"""The record of a method, and the way from an instance to a certified run that all methods take."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Any

import numpy as np

from engine.basics.collector import MANY_OBJECTS, collector_paused
from engine.basics.errors import Incomplete, InputError
from engine.basics.progress import Progress, reporting_to, silent
from engine.basics.values import attribute_value
from engine.basics.wording import quoted
from engine.instances.instance import Instance
from engine.runs.certificate import Findings, leeway
from engine.runs.problem import Problem
from engine.runs.run import Exact, Run
from engine.solvers.program import Unsolved


@dataclass(frozen=True, kw_only=True)
class Method:
    """A family of algorithms with its own events and picture. Its functions take its own kinds of problem and run."""

    title: str  # Its heading in menus.
    problems: Mapping[str, Problem]
    run: type[Run] = Run
    solve: Callable[[Any, Instance, Progress], Run]  # Raises `Infeasible` if there is no solution.
    claim: Callable[[Any], Any]  # What a run says it has found, as plain data.
    examine: Callable[
        [Any, Instance, Any], Findings
    ]  # Given a problem's definition, the instance and a claim.
    # Given a run and a deadline: ever better knowledge, the last of which is the optimum.
    optimum: Callable[[Any, float], Iterator[Exact]]
    fit_to_set: Callable[[Any], bool] = lambda _: False  # Whether a run makes a good exercise.

    def certified_run(self, instance: Instance, progress: Progress = silent) -> Run:
        problem = instance.custom or self.problems[instance.problem]
        _require_complete(problem, instance)
        try:
            with collector_paused(instance.n > MANY_OBJECTS):
                run = self.solve(problem, instance, progress)
                with reporting_to(lambda _: progress(1.0)):
                    findings = self.findings(run)
        except Unsolved:
            raise InputError(
                "HiGHS could not solve a linear program for this instance. Its costs may differ too much in size."
            ) from None
        notes = (problem.advice(instance), problem.remark(instance), _unused(problem, instance), *run.notes)
        # If rounding has left the solver's bound a little high, the run reports what the certificate proves.
        nearly = findings.proved * leeway(instance.n)
        if not problem.maximises and findings.proved < run.lower_bound <= nearly:
            run = replace(run, lower_bound=findings.proved)
        return replace(run, notes=tuple(filter(None, notes))).judged(findings)

    def findings(self, run: Run) -> Findings:
        return self.examine(run.problem.definition, run.instance, self.claim(run))


def problems_in(package: ModuleType) -> dict[str, Problem]:
    """Each module of the package declares one as `PROBLEM`, unless its name begins with an underscore."""
    names = [module.name for module in iter_modules(package.__path__) if not module.name.startswith("_")]
    problems: list[Problem] = [import_module(f"{package.__name__}.{name}").PROBLEM for name in names]
    return {problem.name: problem for problem in sorted(problems, key=lambda problem: problem.order)}


def _require_complete(problem: Problem, instance: Instance) -> None:
    if instance.n == 0:
        raise Incomplete("The instance has no vertices.")
    for parameter in problem.parameters:
        if parameter.name not in instance.params and not parameter.optional:
            raise Incomplete(f'{problem.title} needs the parameter "{parameter.name}": {parameter.help}.')
    # A file may hold values that only another problem would mind, so they are checked here and not when it is read.
    for each in problem.attributes:
        if each.kind not in ("amount", "position"):
            values = instance.attribute(each.name, each.default)
            for vertex in np.flatnonzero(values != each.default).tolist():
                attribute_value(
                    values[vertex], each.kind, f"The {each.name} of {quoted(instance.ids[vertex])}"
                )
    if problem.levels_on_edges:
        attribute_value(problem.level_count(instance), "level", "An edge's level")


def _unused(problem: Problem, instance: Instance) -> str:
    used = {attribute.name for attribute in problem.edge_attributes}
    unused = [name for name in (instance.edges.attributes if instance.edges else ()) if name not in used]
    return f"{problem.title} ignores the edges' attributes: {', '.join(unused)}." if unused else ""
