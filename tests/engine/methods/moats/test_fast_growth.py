"""The near-linear growth, deletion and search of all pairs agree with the textbook ones."""

from dataclasses import astuple, replace
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing.configure import configure
from engine.instances.instance import Edges
from engine.methods import all_problems, problem_of
from engine.methods.moats.algorithm import candidates, cheap_edges, deletion, growth
from engine.methods.moats.events import EdgeBought, EdgeDecided, MoatsGrew
from engine.methods.moats.family import Family
from engine.methods.moats.loads import Loads, pairs_above
from engine.methods.moats.problems import location_routing
from engine.methods.moats.problems._custom import custom_problem
from engine.methods.moats.sets import Sets
from tests.support.build import MOATS, random_params, small_instance

ONE_PHASE = [name for name in MOATS if not all_problems()[name].phased]


def outcome(instance, fast):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(growth, "MOST_VERTICES_SCANNED", 1 if fast else 10**9)
        patch.setattr(candidates, "_NEIGHBOURS", 1)  # So that pairs are missing at first.
        if not fast:
            patch.setattr(deletion, "_test_tallies", deletion._test_sides)
        try:
            return moatlab.solve(instance)
        except moatlab.Infeasible as error:
            return error.run


def flat(value):
    return [leaf for part in value for leaf in flat(part)] if isinstance(value, tuple) else [value]


def tie_free(problem, seed):
    rng, n = Random(seed), 36
    ids = [str(v + 1) for v in range(n)]
    params = random_params(problem, ids, rng)
    for name in ("penalty", "opening_cost"):
        if name in params:
            params[name] = [rng.choice([name != "penalty", 1, 1]) * 2 * rng.random() for _ in ids]
    params |= {"root": 1} if problem.startswith("prize") else {}
    instance = moatlab.from_points([(9 * rng.random(), 9 * rng.random()) for _ in ids], problem, **params)
    if seed % 2:
        return instance
    return replace(
        instance, edges=Edges.of((rng.randrange(n), rng.randrange(n), rng.random()) for _ in range(4 * n))
    )


def assert_same_events(instance):
    textbook, fast = outcome(instance, False), outcome(instance, True)
    assert [type(event) for event in fast.events] == [type(event) for event in textbook.events]
    for ours, theirs in zip(fast.events, textbook.events, strict=True):
        assert flat(astuple(ours)) == pytest.approx(flat(astuple(theirs)), abs=1e-9)


@pytest.mark.parametrize("problem", ONE_PHASE)
@pytest.mark.sweep
def test_without_ties_the_events_are_the_same(problem):
    for seed in range(24):
        assert_same_events(tie_free(problem, seed))


@pytest.mark.parametrize("problem", ONE_PHASE)
@pytest.mark.sweep
def test_with_ties_the_fast_run_is_repeatable_and_certified(problem):
    for seed in range(80):
        instance = small_instance(problem, seed)
        try:
            textbook = outcome(instance, False)
        except moatlab.InputError:
            continue
        run = outcome(instance, True)
        assert run.certified == textbook.certified and run.events == outcome(instance, True).events


def layout(kind, n):
    rng = np.random.default_rng(n)
    xy = rng.random((n, 2))
    return {
        "uniform": xy,
        "clustered": xy[rng.integers(0, 5, n)] + rng.normal(0, 0.002, (n, 2)),
        "collinear": xy[:, :1] * (1, 2),
        "gridded": np.array([divmod(v, 17) for v in range(n)]),
        "repeated": xy[rng.integers(0, 9, n)],
        "circle": np.column_stack([np.cos(9 * xy[:, 0]), np.sin(9 * xy[:, 0])]),
    }[kind]


@pytest.mark.parametrize("metric", ["l2", "l1", "linf"])
@pytest.mark.parametrize("kind", ["uniform", "clustered", "collinear", "gridded", "repeated", "circle"])
def test_the_search_finds_exactly_the_pairs_that_a_full_table_does(kind, metric):
    instance = moatlab.from_points(layout(kind, 300), "matching", metric=metric)
    run, everyone = moatlab.solve(instance), np.arange(300)
    assert run.certified
    for stretch in (1.0, 1.3):
        grown = [
            replace(event, time=stretch * event.time) if isinstance(event, MoatsGrew) else event
            for event in run.events
        ]
        family = Family.from_events(grown, 300)
        excess = family.loads() - instance.lengths(everyone[:, None], everyone[None, :])
        loads = Loads(Sets(family.parent, family.leaf), family.depth)
        found = {
            frozenset(pair)
            for u, v in pairs_above(instance, loads, noise=1e-9)
            for pair in zip(u, v, strict=True)
        }
        assert found == {frozenset(pair) for pair in np.argwhere(excess > 1e-9)}
        assert bool(found) == (stretch > 1)


def test_a_forests_function_is_one_exactly_for_sets_that_split_a_group():
    groups = [["1", "2", "3"], ["3", "4"], ["5", "6"]]
    instance = moatlab.from_points([(v, 0) for v in range(7)], "steiner-forest", groups=groups)
    h = problem_of(instance).function(instance)
    for mask in range(1, 128):
        inside = {str(v + 1) for v in range(7) if mask >> v & 1}
        assert h(instance.vertices(inside)) == any(
            0 < len(inside & {*group}) < len(group) for group in groups
        )


@pytest.mark.parametrize("problem", ["edge-cover", "min-size-partition"])
def test_where_every_component_grows_the_events_are_the_same_too(problem):
    for seed in range(24):
        assert_same_events(configure(tie_free(problem, seed), None, {"method": "mst", "deletion": "reverse"}))


def test_a_users_function_gets_the_same_events():
    for seed in range(4):
        points = tie_free("matching", seed)
        assert_same_events(configure(points, custom_problem(lambda names: len(names) % 3 > 0, "Threes")))


def special_by_definition(run, phase):
    """Figure 3-16 on plain sets: each edge's finding and A(e)."""
    family, everything = phase.family, frozenset(range(run.case.n))
    active = {frozenset(family.members(s).tolist()): s for s in np.flatnonzero(family.counts)}
    bought = [(step, event.link) for step, event in run.steps_of(phase) if isinstance(event, EdgeBought)]
    held, marked = [link for _, link in bought], {everything}

    def around(vertices):
        return min((s for s in active if s >= vertices), key=len, default=everything)

    for step, link in reversed(bought):
        whole = around({link.u, link.v})
        inside = [s for s in active if s < whole]
        parts = [s for s in inside if not any(s < other for other in inside)]
        violated = [s for s in parts if family.stopped[active[s]] >= step]
        union, tree = set().union(*violated), nx.empty_graph(violated, nx.MultiGraph)
        for later, edge in bought:
            if later > step and around({edge.u, edge.v}) == whole:
                tree.add_edge(*(next((s for s in violated if v in s), "rest") for v in (edge.u, edge.v)))
        if sum(family.born[active[s]] < step and bool({link.u, link.v} & s) for s in violated) == 2:
            finding = "two-sided"
        elif "rest" in tree or not nx.is_tree(tree):
            finding = "not-spanned"
        elif whole in marked:
            finding = "marked"
        elif any((e.u in whole) != (e.v in whole) and not {e.u, e.v} & union for e in held):
            finding = "passed-through"
        else:
            finding = "removable"
            held.remove(link)
            marked.add(whole)
        yield finding, sorted(union)


@pytest.mark.parametrize("problem", ["steiner-forest", "point-to-point", "survivable-network", "edge-cover"])
def test_efficient_deletion_decides_as_its_definition_does(problem):
    seen = set()
    for seed in range(60):
        instance = (
            small_instance(problem, seed) if problem == "survivable-network" else tie_free(problem, seed)
        )
        given = {"deletion": "efficient"} | ({"method": "symmetric"} if problem == "edge-cover" else {})
        if not (run := outcome(configure(instance, None, given), True)).certified:
            continue
        for phase in run.phases:
            decided = [(step, e.reason) for step, e in run.steps_of(phase) if isinstance(e, EdgeDecided)]
            found = [(reason.finding, run.witness(step).tolist()) for step, reason in decided]
            assert found == list(special_by_definition(run, phase))
            seen.update(finding for finding, _ in found)
    assert len(seen) >= (4 if problem == "survivable-network" else 2)


@pytest.mark.parametrize("shape", ["tree", "cycle"])
def test_location_routing_among_many_points_is_the_run_of_all_pairs(shape, monkeypatch):
    xy = layout("uniform", 210)
    instance = moatlab.from_points(xy, "location-routing", depots=[1, 2, 3, 4], opening_cost=0.7, shape=shape)
    listed = moatlab.solve(instance)
    monkeypatch.setattr(location_routing, "MOST_POINTS_LISTED", 100)
    run = outcome(instance, True)
    assert run.certified and len(run.case.edges) < len(listed.case.edges) / 5
    assert (run.edges, run.lower_bound) == (listed.edges, pytest.approx(listed.lower_bound))

    def too_few(case, _h):
        path = [(v, v + 1, np.nan) for v in range(209)]
        return replace(case, edges=Edges.of(path + case.edges.rows()), abridged=True)

    monkeypatch.setattr(location_routing, "with_pairs_in_reach", too_few)
    assert "overpaid" in moatlab.solve(instance).certificate.faults[0]


@pytest.mark.parametrize("problem", ONE_PHASE)
@pytest.mark.sweep
def test_a_dense_graph_grows_on_a_few_edges_to_the_same_events(problem, monkeypatch):
    sizes, grow = [], cheap_edges.grow
    monkeypatch.setattr(cheap_edges, "grow", lambda n, u, *rest: sizes.append(len(u)) or grow(n, u, *rest))
    for name, value in (("FEWEST_EDGES", 0), ("_AT_A_VERTEX", 0), ("_ROUNDS", 1)):
        monkeypatch.setattr(cheap_edges, name, value)
    for seed in range(0, 24, 2):
        assert_same_events(tie_free(problem, seed))
    assert min(sizes) < 72
