"""Path trading against brute force, its ties, its certificate and its refusals."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.editing import edits
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.editing.switching import with_problem
from engine.formats import native
from engine.methods import solve
from engine.methods.trades import limits
from engine.methods.trades.certificate import examine
from engine.methods.trades.definition import network_of
from engine.methods.trades.solving import claim
from tests.support.brute_trades import Routings, small_trade
from tests.support.build import SEEDS, graph

PROBLEM = "path-trading"


def trading(edges, groups, requests):
    """trading("a b 1, ...", "ab cd", "a d 1, ...")"""
    rows = [request.split() for request in requests.split(",") if request]
    systems = [list(group) for group in groups.split()]
    return graph(edges, PROBLEM, nodes=groups.replace(" ", ""), groups=systems, requests=rows)


def floats(points):
    return [[float(first), float(second)] for first, second in points]


def test_both_gain_by_carrying_more():
    ladder = trading("a b 1, b c 4, d e 4, e f 1, a d 0, b e 0, c f 0", "abc def", "a f 1, f a 1, b d 2")
    run = moatlab.solve(ladder, exact=True)
    result = run.to_dict()
    assert [edits.edge_between(ladder, *ends) for ends in ("be", "be", "ad")] == result["crossings"]
    assert (result["hot_potato_costs"], result["system_costs"], len(result["pareto"])) == ([5, 13], [4, 2], 7)
    assert run.cost == run.lower_bound == run.optimum == 6 and run.is_optimal
    rules = [
        "start",
        *["hot_potato"] * 3,
        *["crossings", "shift", "prune"] * 3,
        "rectangle",
        "choose",
        "return",
    ]
    assert [event.rule for event in run.events] == rules


def test_against_every_routing():
    traded = infeasible = 0
    for seed in range(3 * SEEDS):
        instance = small_trade(PROBLEM, seed)
        truth = Routings(instance)
        if not truth.points:
            infeasible += 1
            with pytest.raises(moatlab.Infeasible, match="exactly once"):
                moatlab.solve(instance)
            continue
        result = moatlab.solve(instance).to_dict()
        assert result["certified"] and result["cost"] == float(truth.optimum()), seed
        assert result["pareto"] == floats(truth.pareto()), seed
        assert result["hot_potato_crossings"] == truth.hot_crossings, seed
        assert [result["system_costs"], result["hot_potato_costs"]] == floats(
            [truth.costs_of(result["crossings"]), truth.hot]
        )
        traded += result["crossings"] != truth.hot_crossings
    assert traded and infeasible


def test_a_tie_that_floats_would_break_gives_one_point():
    """By c, system 1 pays 0.1 + 0.2, which is no more than the 0.3 by d. So d is dominated, and is not hot."""
    run = moatlab.solve(trading("a b 0.1, b c 0.2, a d 0.3, c x 0, d y 0, x y 1", "abcd xy", "a x 1"))
    assert run.to_dict()["pareto"] == [[0.3, 0]] and run.hot_potato == (0.3, 0) and not run.moved


def test_amounts_of_the_same_sum_give_one_point():
    run = moatlab.solve(trading("a b 1, x y 5, a x 0, b y 0", "ab xy", "a y 0.1, a y 0.2, y a 0.3"))
    assert run.hot_potato == (0.3, 1.5) and run.certified and len(run.pareto) == 7


def test_a_trade_that_costs_a_system_just_what_it_saves_is_accepted():
    """System 1 takes on 0.1 + 0.2 and is spared 0.3."""
    edges = "a b 0.1, b c 0.2, a d 0.3, c z 0, a x 0, d y 0, x z 9, x y 1"
    run = moatlab.solve(trading(edges, "abcd xyz", "a z 1, y a 1"))
    assert (run.hot_potato, run.paid) == ((0.3, 9), (0.3, 1))


def test_a_saving_far_below_a_floats_last_digit_counts():
    run = moatlab.solve(trading("a b 1e-9, a c 1e12, x y 1, a x 0, b y 0", "abc xy", "c y 1"))
    assert len(run.pareto) == 2 and run.paid == (1e12, 1) and run.certified


@pytest.mark.parametrize(
    ("metric", "by", "to", "other"),
    [
        ("l2", (1, 1), (3, 3), (-3, 3)),
        ("l2", (2, 2), (5, 5), (1, 7)),
        ("l1", (10.1, 0), (10.3, 0), (-10, 0.3)),
        ("linf", (0.1, 0), (0.3, 0.1), (0, -0.3)),
    ],
)
def test_lengths_that_are_equal_in_the_plane_are_tied(metric, by, to, other):
    g = nx.Graph()
    places = {"s": (0, 0), "by": by, "to": to, "other": other, "x": (20, 0), "y": (21, 0)}
    g.add_nodes_from((name, {"x": x, "y": y}) for name, (x, y) in places.items())
    g.add_edges_from([*pairwise(["s", "by", "to", "x", "y", "other", "s"])])
    groups = [["s", "by", "to", "other"], ["x", "y"]]
    for target in "xy":
        instance = moatlab.from_networkx(
            g, PROBLEM, metric=metric, groups=groups, requests=[("s", target, 1)]
        )
        assert [second for _, second in moatlab.solve(instance).pareto] == [0]


def faults(run, **changes):
    return " / ".join(examine(network_of, run.instance, replace(claim(run), **changes)).faults)


def test_the_certificate_misses_no_point_of_any_frontier():
    run = moatlab.solve(moatlab.load("hot-potato"))
    frontiers = claim(run).frontiers
    for upto, (parents, edges) in enumerate(frontiers):
        shorter = moatlab.solve(
            configure(run.instance, None, {"requests": run.case.params["requests"][: upto + 1]})
        )
        assert not faults(shorter)
        for point in range(len(parents)):
            thinned = [*frontiers[:upto], (np.delete(parents, point), np.delete(edges, point))]
            assert "misses an undominated" in faults(shorter, frontiers=thinned)


def test_the_certificate_misses_no_point_that_only_exact_numbers_tell_apart():
    run = moatlab.solve(trading("a b 1e-9, a c 1e12, x y 1, a x 0, b y 0", "abc xy", "c y 1"))
    [(parents, edges)] = claim(run).frontiers
    assert run.pareto[0, 0] == run.pareto[1, 0]
    assert "misses an undominated" in faults(run, frontiers=[(parents[1:], edges[1:])])


def test_the_certificate_refuses_each_false_part():
    run = moatlab.solve(moatlab.load("hot-potato"))
    *earlier, (parents, edges) = claim(run).frontiers
    routes = claim(run).routes
    assert "not a routing" in faults(run, frontiers=[*earlier, (parents - 1, edges)])
    assert "not a routing" in faults(run, frontiers=[*earlier, (parents, 0 * edges)])
    assert "dominated point" in faults(
        run, frontiers=[*earlier, (np.repeat(parents, 2), np.repeat(edges, 2))]
    )
    assert "frontier is not as stated" in faults(run, pareto=run.pareto[1:])
    assert "hot-potato costs" in faults(run, hot_potato=(14, 24))
    assert "one crossing" in faults(run, crossings=[6, 7, 7])
    assert "not a path" in faults(run, routes=[routes[0][1:], *routes[1:]])
    assert "do not pay" in faults(run, paid=(9, 7))


def test_the_certificate_refuses_an_unfair_trade_and_a_fair_one_that_is_not_the_best():
    run = moatlab.solve(moatlab.load("hot-potato"))
    unfair = [min(done.kept, key=lambda each: each.costs[1]) for done in run.rounds]
    assert "pays more than" in faults(run, routes=[each.route for each in unfair])
    assert examine(network_of, run.instance, claim(run)).proved == 16
    boasting = replace(run, cost=34.0, lower_bound=34.0).judged(run.certificate.findings)
    assert "exceeds what the duals prove" in " ".join(boasting.certificate.faults)


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({"groups": [["a"], ["b"], ["c"]]}, "must list 2 systems, not 3"),
        ({"groups": [["a", "b"], ["b", "c"]]}, '"b" in more than one system'),
        ({"groups": [["a"], ["b"]]}, "c is in neither"),
        ({"requests": [["a", "b", 1]]}, "both ends in system 1"),
        ({"requests": [["a", "a", 1]]}, "to itself"),
        ({"requests": [["a", "e"]]}, r"\[source, target, amount\]"),
        ({"requests": [["a", "e", -1]]}, "must not be negative"),
        ({"requests": [["a", "q", 1]]}, "not a vertex"),
        ({"requests": [["a", "e", 1]] * 1001}, "at most 1,000 requests"),
    ],
)
def test_bad_input_is_named(params, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.solve(moatlab.load("hot-potato", **params))


def test_a_frontier_that_explodes_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MOST_AT_ONCE", 100)
    doubling = [("a", "d", 2**power) for power in range(60)]
    with pytest.raises(moatlab.InputError, match="too large at request 7"):
        moatlab.solve(moatlab.load("doubling-frontier", requests=doubling))


def test_it_reports_progress_and_can_be_cancelled():
    def until_half(done):
        if 0.5 < done < 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(random_instance(PROBLEM, "uniform", 60, 1), until_half)


def test_among_points_everything_is_free_and_a_note_says_why():
    run = moatlab.solve(
        moatlab.from_points([(0, 0), (1, 2), (3, 1)], PROBLEM, groups=[[1, 2], [3]], requests=[2, 3, 5])
    )
    assert run.certified and run.cost == 0 and run.edges == [("2", "3")] and "No edges" in run.notes[0]


def test_edits_keep_the_systems_a_partition_and_the_requests_in_step():
    instance = edits.add_vertex(moatlab.load("hot-potato"), 6, -1)
    instance = edits.delete_vertices(edits.rename_vertex(instance, "b", "z"), {"e"})
    assert instance.params["groups"] == (tuple("azcd"), tuple("fghi"))
    assert instance.params["requests"] == (("z", "h", 1), ("d", "g", 2))
    assert '["d", "g", 2]' in native.dumps(instance)
    from_sets = with_problem(moatlab.load("towers"), PROBLEM)
    first, second = from_sets.params["groups"]
    assert first and second and sorted(first + second) == sorted(from_sets.ids)
