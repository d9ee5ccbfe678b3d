"""The verdict on a claim."""

from collections.abc import Iterator
from math import inf

import numpy as np

from engine.basics.late import nx
from engine.instances.instance import Instance, Link
from engine.methods.cuts.certificate.searching import most_by_elimination, most_by_sweeping
from engine.methods.cuts.definition import Claim, Definition, Search, overlapping
from engine.runs.certificate import Findings
from engine.runs.connectivity import component_labels

Pairs = set[tuple[int, int]]


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    n, budget, cut = instance.n, definition.budget(instance), set(claim.cut)
    edges = {(min(pair), max(pair)) for pair in definition.edges(instance)}
    if len(cut) < len(claim.cut) or not cut <= set(range(n)):
        return Findings.of(["the cut removes a vertex twice, or one that does not exist"], inf)
    faults = []
    if len(cut) > budget:
        faults.append("the cut removes more vertices than the budget allows")
    left = len(set(_labels(n, edges, set(range(n)) - cut))) - len(cut)
    if left != claim.cost:
        faults.append(f"the number of components is {left}, not {claim.cost:.15g}")
    return Findings.of(faults, min(_bounds(instance, edges, budget, claim)))


def _labels(n: int, edges: Pairs, within: set[int]) -> list[int]:
    """Each vertex's is the least that it reaches along edges within the set."""
    links = [Link(u, v, 0.0) for u, v in edges if u in within and v in within]
    labels: list[int] = component_labels(n, links).tolist()
    return labels


def _bounds(instance: Instance, edges: Pairs, budget: int, claim: Claim) -> Iterator[float]:
    n, budget = instance.n, min(budget, instance.n)
    degrees = np.bincount(np.array(list(edges), dtype=np.intp).ravel(), minlength=n)
    gains = np.sort(np.maximum(degrees - 1, 0))[::-1]
    yield len(set(_labels(n, edges, set(range(n))))) + int(gains[:budget].sum())

    starts, ends = instance.attribute("start", np.nan), instance.attribute("end", np.nan)
    if claim.by_intervals and (starts <= ends).all() and edges == set(overlapping(instance)):
        yield most_by_sweeping(starts.tolist(), ends.tolist(), budget)
    if claim.searches:
        yield _by_shifting(n, edges, budget, claim.searches)


def _by_shifting(n: int, edges: Pairs, budget: int, searches: tuple[Search, ...]) -> float:
    """What w searches prove, if no vertex is forbidden in two of them."""
    forbidden, w = [vertex for search in searches for vertex in search.forbidden], len(searches)
    if len(set(forbidden)) < len(forbidden) or not set(forbidden) <= set(range(n)):
        return inf
    for search in searches:
        if not search.forbidden:
            return _searched(n, edges, budget, search)
    if w > budget:  # An optimal cut has too few vertices to meet every forbidden set.
        return max(_searched(n, edges, budget, search) for search in searches)
    if w < 3 or not nx.check_planarity(nx.Graph(edges))[0]:
        return inf
    # Over all searches, an optimal cut loses at most 2 × optimum + s − 4: see `shifting_bound`.
    best = max(_searched(n, edges, budget, search) for search in searches)
    return inf if best == inf else max(best, (w * best + budget - 4) // (w - 2))


def _searched(n: int, edges: Pairs, budget: int, search: Search) -> float:
    forbidden = set(search.forbidden)
    label = _labels(n, edges, forbidden)
    if sorted(search.order) != sorted(set(label)):
        return inf
    merged = {(label[u], label[v]) for u, v in edges if label[u] != label[v]}
    return most_by_elimination(search.order, merged, forbidden, budget)
