"""The problems. Each module here declares one, as `PROBLEM`, and is found without being listed."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from engine.errors import unknown
from engine.instance import Instance
from engine.problem import MoatProblem, Problem


@cache
def all_problems() -> Mapping[str, Problem]:
    names = [module.name for module in iter_modules(__path__) if not module.name.startswith("_")]
    problems: list[Problem] = [import_module(f"{__name__}.{name}").PROBLEM for name in names]
    return {problem.name: problem for problem in sorted(problems, key=lambda problem: problem.order)}


def problem_named(name: object) -> Problem:
    if not isinstance(name, str) or name not in all_problems():
        raise unknown("problem", name, all_problems())
    return all_problems()[name]


def problem_of(instance: Instance) -> Problem:
    return instance.custom or problem_named(instance.problem)


def moat_problem_of(instance: Instance) -> MoatProblem:
    problem = problem_of(instance)
    assert isinstance(problem, MoatProblem), f"{problem.name} grows no moats"
    return problem
