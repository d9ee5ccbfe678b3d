"""Vertex cover and set cover: events that can be checked by hand, and brute force."""

import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing import edits
from engine.editing.exercise import exercise
from engine.methods import problem_named
from engine.methods.prices import events as e
from moatlab.cli import main
from tests.support.brute_prices import offers, optimum, small_cover
from tests.support.build import SEEDS, contents, faults_of

POINTS = {name: (place, place % 2) for place, name in enumerate("abcde")}


def covering(groups, **params):
    return moatlab.from_points(POINTS, "set-cover", groups=[list(group) for group in groups], **params)


def told(run):
    steps = []
    for event in run.events:
        if isinstance(event, e.Paid):
            steps.append((event.elements, event.price, event.set))
        elif isinstance(event, e.Decided):
            steps.append((event.set, event.witness))
    return steps


def test_prices_rise_in_the_order_of_the_edges_and_deletion_goes_backwards():
    path = nx.path_graph("abcd")
    run = moatlab.solve(moatlab.from_networkx(path, "vertex-cover", opening_cost=[2, 5, 9, 4]))
    assert told(run) == [((0,), 2, 0), ((1,), 3, 1), ((2,), 4, 3), (3, 2), (1, 1), (0, None)]
    assert (run.vertices, run.cost, run.lower_bound, run.guarantee) == (["b", "d"], 9, 9, 2)
    assert run.to_dict(duals=True)["duals"][1] == {"phase": 1, "y": 3, "vertices": ["b", "c"]}
    assert list(run.to_networkx()) == ["b", "d"]


def test_tenths_pay_for_a_set_exactly():
    run = moatlab.solve(covering(["a", "b", "abc", "c"], costs=[0.1, 0.2, 0.3, 5]))
    assert [event.price for event in run.events if isinstance(event, e.Raised)] == [0.1, 0.2, 0]
    assert run.to_dict()["sets"] == [2] and run.certified and run.is_optimal


def test_greedy_shares_a_cost_among_the_new_points():
    run = moatlab.solve(covering(["abc", "cd", "d"], costs=[3, 4, 5], method="greedy"))
    assert told(run) == [((0, 1, 2), 1, 0), ((3,), 4, 1)] and run.to_dict()["sets"] == [0, 1]
    assert run.guarantee == pytest.approx(11 / 6) and run.lower_bound == pytest.approx(7 / (11 / 6))


def plain_greedy(sets, costs):
    left, bought = set().union(*sets), []
    while left:
        useful = (place for place in range(len(sets)) if sets[place] & left)
        bought.append(min(useful, key=lambda place: Fraction(repr(costs[place])) / len(sets[place] & left)))
        left -= sets[bought[-1]]
    return sorted(bought)


@pytest.mark.parametrize("problem", ["vertex-cover", "set-cover"])
def test_against_brute_force(problem):
    gaps = 0
    for seed in range(4 * SEEDS):
        run = moatlab.solve(instance := small_cover(problem, seed), exact=seed % 4 == 0)
        (sets, costs), best = offers(instance), optimum(instance)
        everything, cover = set().union(*sets), list(run.cover)
        assert run.certified and set().union(*(sets[each] for each in cover)) == everything, seed
        assert run.lower_bound <= best * (
            1 + 1e-15
        ) and best <= run.cost <= run.guarantee * run.lower_bound * (1 + 1e-12)
        assert run.optimum in (None, pytest.approx(best, rel=1e-9)) and (run.optimum is None) == bool(
            seed % 4
        )
        if run.is_greedy:
            assert cover == plain_greedy(sets, costs)
            assert run.guarantee == pytest.approx(sum(1 / j for j in range(1, max([1, *map(len, sets)]) + 1)))
        else:
            assert all(set().union(*(sets[s] for s in cover if s != one)) != everything for one in cover)
            most = max([1, *(sum(element in each for each in sets) for element in everything)])
            assert run.guarantee == (2 if problem == "vertex-cover" else most)
        gaps += run.cost > best
    assert gaps


def test_the_certificate_refuses_prices_that_overpay():
    run = moatlab.solve(covering(["ab", "bc"], costs=[2, 3]))
    assert "paid more than it costs" in faults_of(
        replace(run, instance=covering(["abc", "bc"], costs=[2, 3]))
    )
    assert "uncovered" in faults_of(replace(run, instance=covering(["ab", "bc", "e"], costs=[2, 3, 1])))


def test_costs_go_with_their_sets(tmp_path):
    named = moatlab.from_points(POINTS, "set-cover", groups={"p": ["a"], "q": ["a", "b"]}, costs={"q": 7})
    assert named.params["costs"] == (1, 7) and covering(["a", "b"], costs=3).params["costs"] == (3, 3)
    with pytest.raises(moatlab.InputError, match="lists 1 numbers for 2 groups"):
        covering(["a", "b"], costs=[3])
    groups = problem_named("set-cover").parameters[0]
    grown = edits.toggle_mark(named, groups, "a", 2)
    assert grown.params["groups"] == (("a",), ("a", "b"), ("a",)) and grown.params["costs"] == (1, 7, 1)
    assert edits.toggle_mark(grown, groups, "a", 2).params == named.params
    moatlab.save(grown, tmp_path / "saved.json")
    assert contents(moatlab.load(tmp_path / "saved.json")) == contents(grown)
    assert "costs" not in moatlab.load(tmp_path / "saved.json", groups=[["c"]]).params


def test_the_command_line_names_what_is_bought(capsys):
    main(["solve", "guards"]), main(["solve", "towers"])
    rows = [line.split(None, 1) for line in capsys.readouterr().out.splitlines()]
    assert ["Vertices", "a, c, d, e"] in rows and ["Sets", "S1, S4, S5"] in rows and "Edges" not in dict(rows)
    main(["solve", "towers", "--json", "--exact", "--param", "costs=9,1,1,1,1,1"])
    result = json.loads(capsys.readouterr().out)
    assert result["optimum"] == len(result["optimum_sets"]) == 3


def test_costs_that_are_ignored_are_named():
    graph = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {"weight": 4})])
    assert "ignores the edges' costs" in moatlab.solve(moatlab.from_networkx(graph, "vertex-cover")).notes[0]
    with pytest.raises(moatlab.InputError, match="at most 1,000"):
        moatlab.solve(moatlab.from_points(np.zeros((1001, 2)), "vertex-cover"))


@pytest.mark.parametrize("problem", ["vertex-cover", "set-cover"])
def test_an_exercise_has_whole_prices_no_tie_and_a_deletion(problem):
    for seed in range(3):
        events = moatlab.solve(exercise(problem, seed)).events
        raised = [event for event in events if isinstance(event, e.Raised)]
        assert all(event.price > 0 and event.price % 1 == 0 and not event.tied for event in raised)
        assert any(isinstance(event, e.Decided) and event.witness is None for event in events)


def test_the_optimum_sees_a_small_saving_beside_a_huge_cost():
    run = moatlab.solve(covering(["a", "bc", "b", "c"], costs=[1e12, 5, 3, 4]), exact=True)
    assert run.optimum == 1e12 + 5
    for seed in range(30):
        costs = np.random.default_rng(seed).integers(1, 9, 5).tolist()
        groups = ["bc", "cd", "de", "eb", "bd"]
        small = moatlab.solve(covering(groups, costs=costs), exact=True)
        huge = moatlab.solve(covering([*groups, "a"], costs=[*costs, 1e12]), exact=True)
        assert huge.optimum == 1e12 + small.optimum and huge.is_optimal == small.is_optimal
