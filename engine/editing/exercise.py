"""Seeded exercises: small graphs that can be worked by hand. The same seed gives the same one on every machine."""

from dataclasses import replace
from itertools import combinations, islice
from random import Random
from typing import Any

import numpy as np

from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion, silent
from engine.editing.configure import configure
from engine.editing.generate import letter_names
from engine.instances.instance import Edges, Instance
from engine.methods import all_problems, method_named, problem_named, solve
from engine.runs.connectivity import component_labels
from engine.runs.problem import Problem
from engine.runs.run import Infeasible, Run

_ROWS = ((2, 3, 2), (3, 2, 3), (2, 4, 2), (3, 4, 2), (4, 4), (3, 3, 3))  # How many vertices each row has.
MOST_STUDENTS = 500
_WIDE, _HIGH = 4.2, 3.2
_DEAREST, _MOST_TRIES = 24, 20_000


def has_exercises(problem: Problem) -> bool:
    return problem.by_hand and problem.name in all_problems()


def exercise(name: str, seed: int, progress: Progress = silent) -> Instance:
    """The first of the seed's random graphs whose run its method finds fit to set."""
    problem, rng = problem_named(name), Random(f"{problem_named(name).name} {seed}")
    if not has_exercises(problem):
        fit = ", ".join(each.name for each in all_problems().values() if has_exercises(each))
        raise InputError(f"There are no exercises for {problem.name}. There are for: {fit}.")
    for tried in range(_MOST_TRIES):
        progress(tried / _MOST_TRIES)
        graph = _graph(rng)
        if problem.exercise_on:
            instance = configure(problem.exercise_on(graph, rng), problem.name)
        else:
            instance = configure(graph, problem.name, _marks(problem, graph.ids, rng))
        try:
            if method_named(problem.method).fit_to_set(solve(instance)):
                notes = "Work it by hand, or under Predict. The costs are whole, and there are no ties."
                return replace(instance, title=f"Exercise {seed}: {problem.title.lower()}", notes=notes)
        except Infeasible:
            continue
    raise InputError(f"Seed {seed} gives no exercise for {problem.name}. Try another.")


def _below(limit: int, rng: Random) -> int:
    return int(limit * rng.random())  # Only `random` is promised never to change.


def _shuffled(items: Any, rng: Random) -> list[Any]:
    return sorted(items, key=lambda _: rng.random())


def _graph(rng: Random) -> Instance:
    """Rows that are staggered like bricks, with most of the edges between neighbours, none of which cross."""
    rows, points = _ROWS[_below(len(_ROWS), rng)], []
    for row, size in enumerate(rows):
        shift = 0.5 * (row % 2) - (size - 1 + row % 2) // 2
        points += [(_WIDE * (column + shift), -_HIGH * row) for column in range(size)]
    xy = np.array(sorted(points, key=lambda point: (point[0], -point[1])))
    near = [(u, v) for u, v in combinations(range(len(xy)), 2) if np.hypot(*(xy[u] - xy[v])) < 1.05 * _WIDE]
    while True:
        pairs = [pair for pair in near if rng.random() < 0.85]
        costs = _shuffled(range(2, _DEAREST + 1), rng)
        edges = Edges.of((u, v, cost) for (u, v), cost in zip(pairs, costs, strict=False))
        instance = Instance(tuple(islice(letter_names(), len(xy))), (xy - xy.min(axis=0)).round(2), edges)
        if (
            len(pairs) > len(xy)
            and len(set(component_labels(len(xy), list(map(instance.link, range(len(pairs))))))) == 1
        ):
            return instance


def _marks(problem: Problem, ids: tuple[str, ...], rng: Random) -> dict[str, Any]:
    pool, marks = iter(_shuffled(ids, rng)), dict[str, Any]()
    lists = sum(parameter.kind == "vertices" for parameter in problem.parameters)
    for parameter in problem.parameters:
        if parameter.kind == "vertex":
            marks[parameter.name] = next(pool)
        elif parameter.kind == "vertices":
            marks[parameter.name] = sorted(islice(pool, 2 if parameter.role == "depot" else 4 // lists))
        elif parameter.kind == "groups":
            marks[parameter.name] = [sorted(islice(pool, 2)) for _ in range(2 + _below(2, rng))]
        elif parameter.kind == "count" and not parameter.optional:
            marks[parameter.name] = 3 + _below(2, rng)
    for attribute in problem.attributes:
        if problem.has_penalties:
            marks[attribute.name] = [
                (rng.random() < 0.75) * (1 + _below(_DEAREST, rng)) * (name != marks["root"]) for name in ids
            ]
        else:
            marks[attribute.name] = [
                2 * (4 + _below(_DEAREST, rng)) * (name in marks.get("depots", ids)) for name in ids
            ]
    return marks


def for_a_class(name: str, students: int, seed: int, progress: Progress = silent) -> list[Run]:
    """The runs of the exercises from this seed on."""
    if students > MOST_STUDENTS:
        raise InputError(f"A worksheet is for at most {MOST_STUDENTS} students, not {students:,}.")
    return [
        solve(exercise(name, seed + each, portion(progress, each / students, 1 / students)))
        for each in range(students)
    ]
