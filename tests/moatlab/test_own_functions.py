from random import Random

import pytest

import moatlab
from animations.methods import board_for


def points(n):
    rng = Random(n)
    return [(rng.random() * 10, rng.random() * 10) for _ in range(n)]


def splits(*pairs):
    return lambda inside: max([0, *(need for u, v, need in pairs if (u in inside) != (v in inside))])


PAIRS = [("1", "2", 2), ("3", "4", 3), ("2", "5", 1)]
CASES = {
    "proper": (lambda s: len(s & {"1", "2", "3", "4"}) % 2, "t-join", {"terminals": [1, 2, 3, 4]}),
    "one-sided": (
        lambda s: "1" in s and "2" not in s,
        "shortest-path",
        {"source": 1, "target": 2, "method": "dijkstra"},
    ),
    "small sets": (lambda s: len(s) < 3, "min-size-partition", {"k": 3}),
    "phases": (splits(*PAIRS), "survivable-network", {"requirements": PAIRS}),
}


@pytest.mark.parametrize("n", [8, 30])
@pytest.mark.parametrize("case", CASES)
def test_a_function_runs_as_the_named_problem_does(case, n):
    function, problem, params = CASES[case]
    run, named = (
        moatlab.solve(moatlab.from_points(points(n), function)),
        moatlab.solve(moatlab.from_points(points(n), problem, **params)),
    )
    assert run.certified and sorted(run.edges) == sorted(named.edges)
    assert (run.lower_bound, run.guarantee) == (
        pytest.approx(named.lower_bound),
        pytest.approx(named.guarantee),
    )
    assert ("sample of its sets" in run.notes[0]) == (n > 16)
    board = board_for(run)
    assert all(board.caption(step) and board.scene(step) for step in range(board.last + 1))


@pytest.mark.parametrize(
    "function",
    [
        lambda s: len(s) < 3 or len(s) > 4,  # Uncrossable, and its violated sets need not be components.
        lambda s: 3 * ("1" in s and "2" not in s),  # Weakly supermodular, and not symmetric.
    ],
)
def test_functions_that_are_not_proper_are_solved_by_listing(function):
    run = moatlab.solve(moatlab.from_points(points(7), function), exact=True)
    assert run.certified and "not proper" in run.notes[0]
    assert (
        run.lower_bound <= run.exact.lp_optimum <= run.optimum <= run.cost <= run.guarantee * run.lower_bound
    )


def test_the_check_gives_two_sets_that_break_the_property():
    def h(inside):
        return len(inside) == 2

    report = moatlab.check_function(h, "abcde")
    assert report.exhaustive and not report.proper and not report.uncrossable
    a, b = report.not_uncrossable.first, report.not_uncrossable.second
    assert h(a) and h(b) and not (h(a & b) and h(a | b)) and not (h(a - b) and h(b - a))
    a, b = report.not_proper.first, report.not_proper.second
    assert not a & b and h(a | b) > max(h(a), h(b))

    report = moatlab.check_function(lambda s: len(s) == 1, "abcd")
    assert report.uncrossable and report.not_proper.second == set("abcd") - report.not_proper.first
    assert moatlab.check_function(lambda s: len(s) % 2, "abcd").proper


@pytest.mark.parametrize(
    ("function", "n", "message"),
    [
        (lambda s: len(s) == 2, 5, r"not uncrossable: A = \{1, 2\} and B = \{1, 3\}"),
        (lambda s: len(s) < 3 or len(s) > 27, 30, "at most 16 vertices"),
        (lambda s: len(s) > 11, 14, "not uncrossable"),
        (lambda s: 1 / 0, 4, "raised ZeroDivisionError"),
        (lambda s: -1, 4, "whole number"),
        (lambda s: None, 4, "whole number"),
    ],
)
def test_an_unfit_function_is_refused_with_the_reason(function, n, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.solve(moatlab.from_points(points(n), function))


def test_a_function_cannot_be_saved(tmp_path):
    with pytest.raises(moatlab.InputError, match="data only"):
        moatlab.save(moatlab.from_points(points(4), lambda s: 1), tmp_path / "a.json")


def test_a_single_needy_set_among_thirteen_vertices_is_found():
    run = moatlab.solve(
        moatlab.from_points([(i * i, 0) for i in range(13)], lambda s: s == frozenset("12345"))
    )
    assert run.certified and run.cost == 9
