"""The index of methods. Each is a folder here whose `method.py` sets `METHOD`, and is loaded when it is needed."""

from importlib import import_module

from engine.basics.errors import unknown
from engine.basics.progress import Progress, silent
from engine.instances.instance import Instance
from engine.runs.method import Method
from engine.runs.optimum import TIME_LIMIT, seek_optimum
from engine.runs.problem import Problem
from engine.runs.run import Run

# In the order of the menus.
METHODS = ["moats", "prices", "facilities", "arcs", "plans", "covers", "orders", "trees", "trades", "cuts"]


def method_named(name: str) -> Method:
    method: Method = import_module(f"{__name__}.{name}.method").METHOD
    return method


def all_problems() -> dict[str, Problem]:
    return {name: problem for method in METHODS for name, problem in method_named(method).problems.items()}


def problem_named(name: object) -> Problem:
    for method in map(method_named, METHODS):
        if isinstance(name, str) and name in method.problems:
            return method.problems[name]
    raise unknown("problem", name, all_problems())


def problem_of(instance: Instance) -> Problem:
    return instance.custom or problem_named(instance.problem)


def solve(instance: Instance, progress: Progress = silent) -> Run:
    """Runs the instance's algorithm and checks the result. Raises `Incomplete` or `Infeasible`."""
    return method_named(problem_of(instance).method).certified_run(instance, progress)


def with_optimum(run: Run, time_limit: float = TIME_LIMIT, progress: Progress = silent) -> Run:
    return seek_optimum(method_named(run.problem.method), run, time_limit, progress)


def blank_run(instance: Instance) -> Run:
    problem = problem_of(instance)
    return method_named(problem.method).run.blank(problem, instance)
