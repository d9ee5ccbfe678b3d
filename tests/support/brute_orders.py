"""Small ordering instances, and their optima by trying every order, every policy or every order of cover times."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import permutations
from math import inf
from random import Random

import networkx as nx
import numpy as np
from scipy.optimize import linprog

import moatlab
from tests.support.build import edge_rows, small_graph


def small_order(problem, seed):
    """With ties, repeated groups, vertices in no group, sure coins, and graphs with loops and free edges."""
    rng = Random(seed)
    graph, scale = small_graph(rng, 5 if problem in ("stochastic-ranking", "preemptive-set-cover") else 6, 8)
    ids = list(graph)
    many = rng.choice([0, 1, 2, 3, 3, 4, 4, 4]) + 2 * (problem == "min-sum-set-cover" and rng.random() < 0.5)
    groups = [rng.sample(ids, rng.randint(1, min(4, len(ids)))) for _ in range(many)]
    params = {"groups": groups}
    if rng.random() < 0.75:
        params["needs"] = [rng.randint(1, len(group)) for group in groups]
    if problem == "min-sum-set-cover":
        params |= {"method": rng.choice(["rounding", "greedy"]), "seed": seed}
    elif problem == "submodular-ranking":
        radius = rng.choice([None, 0, scale * rng.randint(1, 3)])
        params |= {"method": rng.choice(["residual", "naive"]), "radius": radius}
    elif problem == "stochastic-ranking":
        params |= {
            "goal": rng.choice(["successes", "filters"]),
            "objective": rng.choice(["sum", "last"]),
            "seed": seed,
        }
        if rng.random() < 0.85:
            params["probability"] = [
                rng.choice([0, 1, 0.1, 0.25, 0.5, 0.9, *[rng.random()] * 4]) for _ in ids
            ]
            params["duration"] = [rng.randint(1, 4) for _ in ids]
    if rng.random() < 0.6:
        points = {name: (scale * rng.randint(0, 5), scale * rng.randint(0, 4)) for name in ids}
        return moatlab.from_points(points, problem, **params)
    return moatlab.from_networkx(graph, problem, **params)


def demands(instance):
    groups = [set(group) for group in instance.params["groups"]]
    return list(zip(groups, instance.params.get("needs") or [1] * len(groups), strict=True))


@cache
def balls(instance):
    if (radius := instance.params.get("radius")) is None:
        return {name: {name} for name in instance.ids}
    graph = nx.MultiGraph()
    graph.add_nodes_from(instance.ids)
    graph.add_weighted_edges_from(edge_rows(instance))
    return {
        name: set(nx.single_source_dijkstra_path_length(graph, name, radius * (1 + 1e-12))) for name in graph
    }


def cover_positions(instance, order):
    reached = [
        set().union(*(balls(instance)[name] for name in order[:length])) for length in range(len(order) + 1)
    ]
    return [
        next((length for length, each in enumerate(reached) if len(each & group) >= need), inf)
        for group, need in demands(instance)
    ]


def schedule_cost(instance, schedule):
    """Of the result's own list of pieces."""
    cost = 0
    for group, need in demands(instance):
        time = 0
        for name, length in schedule:
            if name in group and length >= need - 1e-9:
                cost += time + need
                break
            time, need = time + length, need - length * (name in group)
        else:
            return inf
    return cost


def _best_schedule(instance):
    """For each order of the groups, a linear program says how much of each vertex runs before each cover time."""
    n, best = instance.n, inf
    for ranked in permutations(demands(instance)):
        m = len(ranked)
        rows = [np.tile(row, m) for row in np.eye(n)]
        for place, (group, _) in enumerate(ranked):
            rows.append(
                -np.outer(np.arange(m) <= place, [name in group for name in instance.ids]).ravel().astype(int)
            )
        limits = [1] * n + [-need for _, need in ranked]
        best = min(best, linprog(np.repeat(np.arange(m, 0, -1), n), rows, limits).fun if m else 0)
    return float(Fraction(best).limit_denominator(1000))


def coins(instance):
    """Each vertex's chance of a yes, and its duration."""
    chances, durations = (
        instance.attribute("probability", 0.5).tolist(),
        instance.attribute("duration", 1).tolist(),
    )
    return {
        name: (Fraction(str(p)), int(d)) for name, p, d in zip(instance.ids, chances, durations, strict=True)
    }


def branch_cost(instance, answers):
    """Of the tests in this order, each with its answer."""
    given, ends = coins(instance), []
    for group, need in demands(instance):
        time, said = 0, []
        for name, yes in answers:
            time += given[name][1]
            said += [yes] * (name in group)
            if instance.params["goal"] == "filters":
                if False in said or len(said) == len(group):
                    break
            elif sum(said) >= need:
                break
        else:
            time = sum(duration for _, duration in given.values())
        ends.append(time)
    return max(ends, default=0) if instance.params["objective"] == "last" else sum(ends)


def policy_cost(instance, policy, answers=()):
    """Of the result's own tree."""
    if policy is None:
        return branch_cost(instance, answers)
    name = policy["vertex"]
    yes = coins(instance)[name][0]
    if_yes, if_no = (
        policy_cost(instance, policy[key], (*answers, (name, key == "yes"))) for key in ("yes", "no")
    )
    return yes * if_yes + (1 - yes) * if_no


def _best_policy(instance):
    """The order of the earlier tests changes what has been paid, but not which test is best next."""
    given, best_test = coins(instance), {}

    def cost(answers):
        untested = [name for name in given if name not in dict(answers)]
        if not untested:
            return branch_cost(instance, answers)
        costs = {
            name: given[name][0] * cost((*answers, (name, True)))
            + (1 - given[name][0]) * cost((*answers, (name, False)))
            for name in best_test.get(frozenset(answers), untested)
        }
        best_test[frozenset(answers)] = [min(costs, key=costs.get)]
        return min(costs.values())

    return float(cost(()))


def optimum(instance):
    if instance.problem == "stochastic-ranking":
        return _best_policy(instance)
    if instance.problem == "preemptive-set-cover":
        return _best_schedule(instance)
    return min(sum(cover_positions(instance, order)) for order in permutations(instance.ids))


def cut_short(run):
    """The run without the end of its solution, beside what that would save if uncovered groups cost nothing."""
    if run.problem.method != "orders":
        return {}
    if run.policy:
        return {replace(run, policy=None): run.cost} if run.policy.children else {}
    if run.order:
        saved = sum(
            time for time in cover_positions(run.instance, run.names(run.order)) if time == len(run.order)
        )
        return {replace(run, order=run.order[:-1]): saved}
    return {replace(run, schedule=run.schedule[:1]): run.cost} if len(run.schedule) > 1 else {}
