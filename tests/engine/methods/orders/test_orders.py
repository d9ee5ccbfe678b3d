"""Orders, schedules and policies, against brute force and against their definitions."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, log, sqrt
from statistics import fmean, pstdev

import numpy as np
import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.editing.configure import configure
from engine.methods import method_named, solve
from engine.methods.orders import events as e
from engine.methods.orders.algorithm import adaptive, alpha_points
from engine.methods.orders.pieces import in_a_row
from tests.support import brute_orders as brute
from tests.support.build import SEEDS, faults_of, graph, small_instance
from tests.support.optima import true_optimum

METHOD = method_named("orders")


def grouped(problem, groups, ids="", **params):
    ids = ids or sorted({*groups} - {" "})
    points = {name: (place, place % 2) for place, name in enumerate(ids)}
    return moatlab.from_points(points, problem, groups=[list(group) for group in groups.split()], **params)


def halves(problem="preemptive-set-cover", **params):
    return grouped(problem, "ab cd de bce", needs=[2, 1, 1, 2], **params)


def events(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


@pytest.mark.sweep
@pytest.mark.parametrize("problem", METHOD.problems)
def test_results_cost_what_they_say_and_keep_their_factors(problem):
    for seed in range(SEEDS // 8):
        run = moatlab.solve(instance := small_instance(problem, seed), exact=True)
        result, best = run.to_dict(), true_optimum(instance)
        if "order" in result:
            cost = sum(brute.cover_positions(instance, result["order"]))
            assert sum(brute.cover_positions(instance, result["optimum_order"])) == best
        elif "schedule" in result:
            cost = brute.schedule_cost(instance, result["schedule"])
            totals = [
                sum(length for own, length in result["schedule"] if own == name) for name in instance.ids
            ]
            assert totals == pytest.approx([1] * instance.n)
        else:
            cost = brute.policy_cost(instance, result["policy"])
            assert cost <= 16 * (1 + log(run.coins.steps)) * best
        assert run.certified and run.cost == pytest.approx(float(cost), rel=1e-12), seed
        assert run.lower_bound <= run.optimum == pytest.approx(best, rel=1e-12), seed


def test_halves_beat_wholes():
    run = moatlab.solve(halves(), exact=True)
    assert (run.lower_bound, run.optimum, run.guarantee) == (8.5, 8.5, 2)
    assert moatlab.solve(halves("min-sum-set-cover"), exact=True).optimum == 9


def test_a_relaxation_in_thirds():
    instance = grouped("min-sum-set-cover", "ade abf bdg bcdg defg ace bcef dfg")
    run, greedy = (
        moatlab.solve(instance, exact=True),
        moatlab.solve(configure(instance, None, {"method": "greedy"})),
    )
    assert (run.lower_bound, run.optimum, run.guarantee, run.expected_factor) == (35 / 3, 12, None, 12.4)
    assert (greedy.to_dict()["order"], greedy.cost, greedy.guarantee) == (["d", "a", "b"], 12, 4)


def test_residual_scores_beat_naive_ones_within_a_radius():
    points = dict(zip("abcdefg", [(0, 0), (2, 2), (4, 0), (6, 2), (8, 0), (3, 5), (7, 5)], strict=True))
    params = {"groups": [[*"abg"], [*"de"], [*"bd"], [*"cdfg"]], "needs": [3, 2, 1, 3], "radius": 3}
    residual, naive = (
        moatlab.solve(moatlab.from_points(points, "submodular-ranking", method=method, **params))
        for method in ("residual", "naive")
    )
    assert (residual.to_dict()["order"], residual.cost, residual.lower_bound) == (["d", "g", "a"], 7, 6)
    assert (residual.guarantee, naive.cost, naive.guarantee) == (pytest.approx(22 / 3), 8, None)


def test_on_a_graph_the_radius_goes_along_shortest_paths():
    edges = "a b 0.1, b c 0.2, a c 5, c d 0, d e 0.31"
    run = moatlab.solve(
        graph(edges, "submodular-ranking", groups=[[*"ad"], [*"e"]], needs=[2, 1], radius=0.3)
    )
    assert run.certified and run.to_dict()["order"] == ["a", "e"]


@pytest.mark.parametrize(
    ("params", "best", "steps"),
    [({}, 10.59375, 3), ({"objective": "last"}, 5.34375, 9), ({"goal": "successes"}, 10.1875, 1)],
)
def test_three_queries_share_four_filters(params, best, steps):
    run = moatlab.solve(moatlab.load("shared-filters", **params), exact=True)
    assert (run.optimum, run.guarantee, run.expected_factor) == (best, None, 56 * ceil(1 + log(steps)))
    if not params:
        policy = run.to_dict()["policy"]
        assert (run.cost, policy["vertex"], policy["yes"]["vertex"], policy["no"]["vertex"]) == (
            11.0625,
            "a",
            "d",
            "c",
        )


def test_every_score_is_the_expected_residual_progress_per_duration():
    def progress(run, said):
        shares = []
        for group, need in zip(run.groups, run.needs, strict=True):
            yeses, noes = ([said.get(vertex) for vertex in group].count(answer) for answer in (True, False))
            shares.append(
                min(1, noes + Fraction(yeses, len(group)) if run.coins.filters else Fraction(yeses, need))
            )
        return [Fraction(sum(shares), len(shares))] if run.coins.last else shares

    checked = 0
    for seed in range(SEEDS // 2):
        run = moatlab.solve(small_instance("stochastic-ranking", seed))
        for node in (node for node in run.policy.walk() if node.children):
            said = {vertex: node.answers.of(vertex) for vertex in run.members}
            for vertex, score in node.scores.items():
                chance, duration = brute.coins(run.instance)[run.case.ids[vertex]]
                gain = sum(
                    odds * Fraction(new - old) / (1 - old)
                    for odds, yes in ((chance, True), (1 - chance, False))
                    for old, new in zip(progress(run, said), progress(run, said | {vertex: yes}), strict=True)
                    if old < 1
                )
                assert score == gain / duration <= node.slope
                checked += 1
    assert checked > 50


def test_a_group_that_never_ends_is_charged_every_vertexs_duration():
    run = moatlab.solve(grouped("stochastic-ranking", "ab", "abc", needs=[2], duration=[1, 2, 10]))
    assert run.cost == 0.25 * 3 + 0.75 * 13
    assert run.to_dict()["policy"] == {
        "vertex": "a",
        "yes": {"vertex": "b", "yes": None, "no": None},
        "no": None,
    }


def test_the_seed_picks_the_branch_with_its_true_chance_and_changes_nothing_else():
    run = moatlab.solve(moatlab.load("shared-filters"))
    costs = [[*adaptive.branch(run.policy, run.coins, seed)][-1].cost for seed in range(3000)]
    assert abs(fmean(costs) - run.cost) < 3 * pstdev(costs) / sqrt(len(costs))
    other = moatlab.solve(moatlab.load("shared-filters", seed=0))
    assert other.to_dict() == run.to_dict() and len(other.events) != len(run.events)


def test_each_stretched_schedule_covers_each_group_by_its_share_of_the_lp():
    tried = 0
    for instance in (halves(), moatlab.load("stretch-and-trim"), moatlab.load("lucky-pins")):
        run = moatlab.solve(instance)
        for event in events(run, e.Priced):
            for group, need, weights in zip(run.groups, run.needs, run.relaxation.weights, strict=True):
                slot = next(slot for slot in range(len(weights) + 1) if sum(weights[:slot]) >= event.share)
                by = slot / event.share
                own = (piece for piece in event.pieces if piece.vertex in group and piece.start < by)
                assert sum(min(piece.end, by) - piece.start for piece in own) >= need
        assert events(run, e.Cheapest)[0].total == min(event.total for event in events(run, e.Priced))
        tried += len(events(run, e.Closed))
    assert tried >= 3


def test_a_pin_is_where_the_curve_first_reaches_its_alpha():
    run = moatlab.solve(moatlab.load("lucky-pins", seed=2))

    def curve(vertex, time):
        def progress(by):
            return sum(max(0, min(by, end) - start) for own, start, end in run.schedule if own == vertex)

        return 2.65 * (progress(time) + 0.22 * sum(progress(time / 1.4**i) for i in range(1, 90)))

    pins = events(run, e.Pinned)
    assert all(
        curve(pin.vertex, pin.time - 1e-7) < pin.alpha < curve(pin.vertex, pin.time + 1e-7) for pin in pins
    )
    assert run.order == tuple(pin.vertex for pin in sorted(pins, key=lambda pin: pin.time))[: len(run.order)]


def test_over_many_seeds_a_thin_first_piece_wins_as_often_as_its_curve_says():
    schedule = in_a_row([(0, Fraction(1, 10)), (1, Fraction(1)), (0, Fraction(9, 10))])
    firsts = [[*alpha_points.pin(schedule, seed, 0)][-1].order[0] for seed in range(500)]
    first, second = (alpha_points.Curve(schedule, vertex) for vertex in (0, 1))
    chance = fmean(min(1, first(second.reaches(alpha))) for alpha in np.linspace(0.01, 0.99, 50))
    assert 0.265 < chance < 0.6 and firsts.count(0) / 500 == pytest.approx(chance, abs=0.06)


@pytest.mark.sweep
def test_over_many_seeds_the_order_keeps_its_factor_in_expectation():
    runs = [moatlab.solve(moatlab.load("lucky-pins", seed=seed)) for seed in range(SEEDS // 4)]
    assert len({run.order for run in runs}) > 1 and all(run.certified for run in runs)
    assert (
        runs[0].lower_bound <= fmean(run.cost for run in runs) <= 6.2 * events(runs[0], e.Cheapest)[0].total
    )


def test_the_certificate_refuses_what_is_no_solution():
    schedule, order, policy = (
        moatlab.solve(moatlab.load(name)) for name in ("stretch-and-trim", "nearly-done", "shared-filters")
    )
    assert "exactly 1" in faults_of(replace(schedule, schedule=schedule.schedule[:-1]))
    assert "twice" in faults_of(replace(order, order=(*order.order, order.order[0])))
    assert "uncovered" in faults_of(replace(order, order=order.order[1:]))
    assert "stops while" in faults_of(replace(policy, policy=replace(policy.policy, no=None)))
    assert "twice" in faults_of(replace(policy, policy=replace(policy.policy, no=policy.policy)))
    for run in (order, policy):
        flatter = replace(claim := METHOD.claim(run), slopes=claim.slopes / 2)
        assert "slope" in METHOD.examine(run.problem.definition, run.instance, flatter).faults[0]


def many(problem, n, size, **params):
    ids = [str(vertex + 1) for vertex in range(n)]
    groups = [ids[start : start + size] for start in range(0, n, size)]
    return moatlab.from_points([(vertex, 0) for vertex in range(n)], problem, groups=groups, **params)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: many("preemptive-set-cover", 31, 2),
            "at most 30 vertices in groups, and this instance has 31",
        ),
        (
            lambda: grouped("min-sum-set-cover", "abcdefghij klmnopqrstuvwxyz " * 6),
            "at most 50,000 variables",
        ),
        (lambda: many("submodular-ranking", 1001, 9), "at most 1,000 vertices"),
        (lambda: many("submodular-ranking", 501, 1), "at most 500 groups"),
        (lambda: many("stochastic-ranking", 15, 3), "at most 14 vertices in groups"),
        (lambda: many("stochastic-ranking", 3, 3, duration=700), "at most 2,000 units of duration"),
        (
            lambda: many("stochastic-ranking", 2, 2, probability=[0, 1.5]),
            'probability of "2" must be between 0 and 1',
        ),
        (
            lambda: many("stochastic-ranking", 2, 2, duration=[0, 1]),
            'duration of "1" must be a whole number from 1',
        ),
        (lambda: many("stochastic-ranking", 2, 2, duration=1.5), "must be a whole number"),
        (lambda: configure(halves(), None, {"groups": [["a"], []]}), "Group 2 has no members"),
    ],
)
def test_what_is_too_large_or_wrong_is_refused_by_name(make, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.solve(make())


def test_beyond_its_size_the_optimum_is_not_known_and_says_why():
    result = moatlab.solve(many("submodular-ranking", 24, 3, needs=[1, 3] * 4), exact=True).to_dict()
    assert result["optimum"] is None and "at most 22 vertices" in result["notes"][-1]


@pytest.mark.parametrize("name", ["nearly-done", "lucky-pins", "shared-filters"])
def test_solving_can_be_cancelled_before_it_is_done(name):
    reports = []

    def cancel(done):
        reports.append(done)
        raise Cancelled

    with pytest.raises(Cancelled):
        solve(moatlab.load(name), cancel)
    assert reports[0] < 0.5
