"""Pushdown-Reduce against an integer program over all pairs, and step by step against the definitions."""

import json
from dataclasses import replace

import numpy as np
import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.methods import method_named, solve
from engine.methods.arcs import events as e
from engine.methods.arcs.definition import Claim
from tests.support.brute_arcs import (
    EDGE,
    LONG_CHAINS,
    PATHS,
    ST_EDGE,
    ST_VERTEX,
    VERTEX,
    digraph,
    ends_of,
    needs,
    optimum,
    seeded,
    served,
    small_digraph,
)
from tests.support.build import SEEDS

PROBLEMS = [VERTEX, EDGE, ST_EDGE, ST_VERTEX, PATHS]


def chains(run):
    return [event.round for event in run.events if isinstance(event, e.Stuck)]


def arcs(run):
    return {u + v for u, v in run.edges}


def test_strong_connectivity_by_chains_of_one_and_two_swaps():
    run = moatlab.solve(digraph(4, "02 10", k=1))
    assert (len(run.events[1].arcs), chains(run), arcs(run)) == (4, [1, 2], {"23", "31"})


def test_a_drop_two_pushes_and_three_swaps():
    run = moatlab.solve(digraph(4, "01 03 20 31", k=2))
    name = [f"{tail}{head}" for tail, head in run.events[1].arcs]
    met = [(name[x.by], x.rule, name[x.arc]) for x in run.events if isinstance(x, e.Pushed | e.Stuck)]
    assert met == [("21", "push", "13"), ("13", "push", "30"), ("30", "stuck", "02")]
    assert (len(name), chains(run), arcs(run)) == (6, [3], {"32", "12", "23", "10"})
    witnesses = [("".join(x["tails"]), "".join(x["heads"]), x["need"]) for x in run.to_dict()["witnesses"]]
    assert witnesses == [("013", "2", 2), ("12", "3", 1), ("13", "0", 1)]


def test_an_arc_comes_up_twice_in_one_chain():
    run = moatlab.solve(digraph(5, "03 10 14 34 40", k=2))
    *_, first, second, third, fourth, deleted = (x.arc for x in run.events if x.stage == "reduce")
    assert (run.cost, chains(run)) == (5, [1, 4]) and len({first, second, third, fourth, deleted}) == 4


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_result_is_the_optimum_and_meets_every_need(problem):
    instances = [seeded(each, seed) for each, seed in LONG_CHAINS if each == problem]
    assert all(max(chains(moatlab.solve(instance))) > 1 for instance in instances)
    instances += [make(problem, seed) for make in (seeded, small_digraph) for seed in range(SEEDS // 4)]
    for instance in instances:
        if problem == VERTEX and instance.params["k"] >= instance.n:
            continue
        run, pairs = moatlab.solve(instance), needs(instance)
        assert run.certified and run.cost == run.lower_bound == optimum(instance) and run.guarantee == 1
        has = served(pairs, [(link.u, link.v) for link in run.links])
        assert all(has[pair] >= need for pair, need in pairs.items())
        sources, targets = ends_of(instance)
        assert all(link.u in sources and link.v in targets for link in run.links)


def faults(instance, new, witnesses, said):
    claim = Claim(
        [tuple(map(int, arc)) for arc in new.split()],
        len(new.split()),
        witnesses,
        np.array(said, dtype=float),
    )
    method = method_named("arcs")
    return " ".join(method.examine(method.problems[instance.problem].definition, instance, claim).faults)


def test_the_certificate_refuses_each_kind_of_forgery():
    path, enter, leave = digraph(3, "01 12", k=1), ([1, 2], [0]), ([2], [0, 1])
    assert not faults(path, "20", [enter], [1])
    assert "not enough" in faults(path, "", [], [])  # networkx's node_connectivity rates it 1.
    assert "not enough" in faults(path, "10", [enter], [1])
    assert "serve two" in faults(path, "21 10", [enter, leave], [1, 1])
    assert "serve two" in faults(path, "21 10", [enter, enter], [1, 1])
    assert "does not need" in faults(path, "21 10", [enter], [2])
    assert "does not need" in faults(path, "20", [([0], [1, 2])], [1])
    assert "does not need" in faults(path, "20", [([0, 1, 2], [0])], [1])
    assert "does not exist" in faults(path, "20", [([2, 7], [0])], [1])
    assert "not enough" in faults(digraph(3, "01 10 02 20", k=2), "12 12", [], [])
    assert "not permitted" in faults(digraph(3, "01", ST_EDGE, k=1, sources=[0], targets=[2]), "12", [], [])
    line = moatlab.from_points([(x, 0) for x in range(4)], PATHS, paths=[[1, 3], [1, 4]])
    assert not faults(line, "02 23", [([0], [1, 2]), ([0, 1, 2], [3])], [1, 1])
    assert "not enough" in faults(line, "03", [], []) and "not permitted" in faults(line, "20 03", [], [])
    assert "does not need" in faults(line, "02 23", [([0], [1, 2, 3])], [1])


def test_arcs_repeat_where_that_helps_and_an_undirected_edge_is_both_arcs():
    assert moatlab.solve(digraph(2, "", EDGE, k=3)).edges == [("0", "1")] * 3 + [("1", "0")] * 3
    assert moatlab.solve(digraph(3, "02", ST_VERTEX, k=3, sources=[0], targets=[2])).cost == 2
    one_way = digraph(3, "01 12", k=1)
    assert moatlab.solve(one_way).cost == 1
    assert moatlab.solve(replace(one_way, edges=replace(one_way.edges, attributes={}))).cost == 0


def test_a_file_needs_neither_costs_nor_positions_and_costs_are_said_to_be_ignored(tmp_path):
    def solved(problem, params, **more):
        file = {"format": "moatlab", "version": 1, "problem": problem, "params": params, **more}
        (tmp_path / "a.json").write_text(json.dumps(file | {"vertices": [{"id": v} for v in "abc"]}))
        moatlab.save(moatlab.load(tmp_path / "a.json"), tmp_path / "b.json")
        return moatlab.solve(moatlab.load(tmp_path / "b.json"))

    arc = {"u": "a", "v": "b", "directed": True}
    free, priced = (solved(EDGE, {"k": 1}, edges=[edge]) for edge in (arc, arc | {"cost": 7}))
    assert (free.cost, priced.cost, free.notes) == (2, 2, ()) and "costs are ignored" in priced.notes[0]
    assert solved(PATHS, {"paths": [["c", "a"], ["a", "b"], ["b", "c"], ["a", "b"]]}).edges == [
        ("a", "b"),
        ("b", "c"),
    ]


@pytest.mark.parametrize(
    ("make", "error", "words"),
    [
        (lambda: digraph(3, "", k=3), moatlab.Infeasible, "at least 4 vertices"),
        (lambda: digraph(201, "", k=1), moatlab.InputError, "at most 200 vertices"),
        (lambda: digraph(100, "", EDGE, k=7), moatlab.InputError, "k can be at most 6"),
        (lambda: digraph(3, "", ST_EDGE, k=1, sources=[0]), moatlab.InputError, '"targets"'),
        (lambda: digraph(3, "", PATHS, paths=[[1, 1]]), moatlab.InputError, "needs an edge"),
        (lambda: digraph(3, "", PATHS, paths=[[0, 1, 2]]), moatlab.InputError, "first, last"),
        (lambda: digraph(3, "", PATHS, paths=[[0, 9]]), moatlab.InputError, '"9"'),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(make, error, words):
    with pytest.raises(error, match=words):
        moatlab.solve(make())


def test_progress_rises_and_can_cancel():
    seen = []

    def progress(share):
        seen.append(share)
        if share > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(digraph(20, "", k=2), progress)
    assert seen == sorted(seen) and len({*seen}) > 5 and seen[-1] < 0.6
