"""What the charts, the captions, the slides and the lessons say about orders is true."""

from fractions import Fraction
from itertools import pairwise, permutations
from math import fsum, log

import pytest
import shapely

import moatlab
from animations.export.latex_text import latex_text
from animations.methods import board_for
from animations.methods.orders.proof.rounding import miss_chance
from animations.scenes.groups import BOUND, COST
from animations.scenes.plots import Block, Curve, Plot
from animations.scenes.things import Ball, Markers, Outline, Purse, Tags
from animations.scenes.trees import Tree
from engine.editing.generate import random_instance
from engine.methods import blank_run
from engine.methods.orders import events as e
from tests.sample_instances.test_lessons import Played
from tests.support import brute_orders as brute
from tests.support.build import SEEDS, small_instance
from tests.support.scenes import board_of, charts, notes

PROBLEMS = "preemptive-set-cover", "min-sum-set-cover", "submodular-ranking", "stochastic-ranking"
SAMPLES = "nearly-done", "within-reach", "stretch-and-trim", "lucky-pins", "shared-filters"


def area(scene, look):
    """Under the scene's one curve that looks so."""
    marks = (mark for chart in charts(scene) if isinstance(chart, Plot) for mark in chart.marks)
    [points] = [mark.points for mark in marks if isinstance(mark, Curve) and mark[1:] == look[1:]]
    return fsum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(points))


def boards(problem, many=SEEDS // 6):
    return [board for seed in range(many) if (board := board_of(small_instance(problem, seed))).run.cost]


def slide(board, key):
    return next(each for each in board.proof() if each.key == key)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_areas_are_the_cost_and_the_bound_in_the_headline(problem):
    for board in boards(problem):
        for step, event in enumerate(board.run.events):
            if event.stage in ("order", "run", "branch", "average", "finish"):
                moment, scene = board.replay.at(step), board.scene(step)
                assert area(scene, COST) == pytest.approx(moment.cost)
                assert not moment.lower_bound or area(scene, BOUND) == pytest.approx(moment.lower_bound)


@pytest.mark.parametrize("name", SAMPLES[:4])
def test_a_group_looks_covered_from_the_step_whose_caption_says_so(name):
    board, covered = board_of(moatlab.load(name)), set()
    for step, event in enumerate(board.run.events):
        covered |= {*getattr(event, "covered", ())}
        assert all(f"G{group + 1}" in board.caption(step) for group in getattr(event, "covered", ()))
        assert {each.set for each in board.scene(step).all(Outline) if each.state == "bought"} == covered
    assert len(covered) == len(board.run.groups)


def test_a_disc_holds_just_the_points_that_look_reached():
    board = board_of(moatlab.load("within-reach"))
    for step in range(1, board.last):
        scene = board.scene(step)
        discs = shapely.union_all(
            [shapely.Point(board.cast.xy[b.vertex]).buffer(b.radius) for b in scene.all(Ball)]
        )
        inside = [discs.contains(shapely.Point(point)) for point in board.cast.xy]
        assert inside == [not marker.hollow for marker in scene.one(Markers).each]


def test_the_pies_hold_as_much_as_has_run():
    board = board_of(moatlab.load("stretch-and-trim"))
    for step, event in enumerate(board.run.events):
        if isinstance(event, e.Ran):
            shares = [share for purse in board.scene(step).all(Purse) for share, _ in purse.shares]
            assert sum(shares) == pytest.approx(event.piece.end)


def test_no_order_goes_below_the_lines():
    for board in boards("submodular-ranking"):
        instance = board.run.instance
        for order in [*permutations(instance.ids)][::7]:
            times = brute.cover_positions(instance, order)
            assert all(
                sum(time > tau for time in times) >= least for tau, least in enumerate(board.run.floor)
            )


def test_the_pile_has_the_costs_area_and_shrinks_to_lie_under_its_lines():
    ranked = [board for board in boards("submodular-ranking", SEEDS // 2) if board.run.guarantee]
    for board in ranked:
        full, shrunk = (slide(board, key).picture(1.0, None).one(Plot) for key in ("bars", "shrink"))
        assert sum(bar.right * (bar.top - bar.bottom) for bar in full.marks) == pytest.approx(board.run.cost)
        bars = [mark for mark in shrunk.marks if isinstance(mark, Block)]
        for bar, step in zip(bars, reversed(board.run.choices), strict=True):
            assert bar.top <= step.left - bar.right * step.slope + 1e-9
    assert ranked


def test_the_naive_proof_breaks_where_a_choice_is_not_the_best():
    broken = slide(board_of(moatlab.load("nearly-done", method="naive")), "breaks")
    assert "3rd choice, a," in broken.caption and broken.lines[-1] == ("0.33 < 0.5", "fails")


def test_the_constants_of_the_pins():
    lateness = 1 + 0.4 * sum(1.4**i * miss_chance(i) for i in range(400))
    said = " ".join(line.text for each in board_of(moatlab.load("lucky-pins")).proof() for line in each.lines)
    assert 1.24 < lateness <= 1.25 and "≤ 1.25 C" in said and "(4.1075 × 1.25 + 1) C ≤ 6.2 C" in said
    assert 2.65 * (1 + 0.22 / 0.4) * lateness + 1 == pytest.approx(6.126, abs=0.001)


def test_along_no_branch_do_the_functions_give_more_than_alpha_each():
    for board in boards("stochastic-ranking", SEEDS // 2):
        run = board.run
        for top in run.policy.walk():
            tests = (node for node in top.walk() if node.children)
            scored = sum(node.chance * node.slope * run.coins.durations[node.vertex] for node in tests)
            assert scored / top.chance <= (1 + log(run.coins.steps)) * top.left + 1e-12


def test_the_tree_on_show_is_the_policy_with_each_branchs_cost_and_chance():
    board = board_of(moatlab.load("shared-filters"))
    forks, mean = charts(board.scene(board.last))[0].forks, 0
    for leaf in (fork for fork in forks if fork.kind == "leaf"):
        answers, fork = [], leaf
        while fork.parent is not None:
            answers.insert(0, (forks[fork.parent].text, fork.yes))
            fork = forks[fork.parent]
        assert int(leaf.text) == brute.branch_cost(board.run.instance, answers)
        mean += int(leaf.text) * Fraction(leaf.below)
    assert mean == board.run.cost and [fork.text for fork in forks if fork.taken] == ["a", "d", "b", "12"]
    assert {fork.text for fork in charts(board.scene(0))[0].forks} == {"?", ""}
    assert [tag.text for tag in board.scene(4).one(Tags).each] == ["G1: 1/2", "G2: 0/2", "G3: no"]
    assert [board.figures(step).cells[:2] for step in (7, 9)] == [
        (("This branch", "12"), ("Lower bound", "–")),
        (("Mean cost", "11.0625"), ("Lower bound", "5.93")),
    ]


def test_a_large_tree_is_folded_but_for_the_branch_on_show():
    board = board_of(random_instance("stochastic-ranking", "uniform", 14, 1))
    tree = charts(board.scene(board.last))[0]
    assert isinstance(tree, Tree) and sum(fork.kind != "test" for fork in tree.forks) <= 14 < len(
        board.narrator.leaves
    )
    assert [fork.kind for fork in tree.forks if fork.taken][-1] == "leaf"


@pytest.mark.parametrize("name", SAMPLES)
def test_latex_can_print_every_caption_and_slide(name):
    board = board_of(moatlab.load(name))
    texts = [*map(board.caption, range(board.last + 1))]
    texts += [text for each in board.proof() for text in (each.caption, *(line.text for line in each.lines))]
    assert all(map(latex_text, texts))


def test_a_worksheet_has_empty_axes_and_no_question_that_a_later_one_answers():
    sheet = board_of(moatlab.load("shared-filters")).sheet(12)
    assert [chart.marks for chart in charts(sheet.scene)] == [()]
    assert sheet.items and all(question.startswith("Suppose that a has said") for question, _ in sheet.items)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_instance_that_is_refused_still_has_its_picture(problem):
    instance = moatlab.from_points([(0, 0), (1, 1), (3, 0)], problem, groups=[["1", "2"], []])
    board = board_for(blank_run(instance))
    assert [outline.state for outline in board.scene(0).all(Outline)] == ["unbought"]


def test_the_samples_make_their_points():
    tries = Played("stretch-and-trim").board.narrator.tries
    assert min(each.total for each in tries) < tries[0].total
    assert len({moatlab.solve(moatlab.load("lucky-pins", seed=seed)).cost for seed in range(4)}) > 1
    assert max(gain for step in Played("within-reach").run.choices for gain, _ in step.terms) > 1


def test_the_lesson_on_ranking():
    it, naive = Played("nearly-done"), Played("nearly-done", method="naive")
    first, second, third = (dict(zip(it.ids, step.scores, strict=True)) for step in it.run.choices[:3])
    assert it.says(0, "-> 15", "-> 2.75") and first["f"] == 2.75 and it.says(1, "-> g", "cost 5")
    assert max(second, key=second.get) == "g" and second["g"] == pytest.approx(4 / 3)
    assert it.says(2, "-> 0.5") and (third["h"], third["a"]) == (0.5, pytest.approx(1 / 3))
    assert it.says(8, "optimal", "costs 16") and (it.run.cost, brute_best(it), naive.run.cost) == (15, 15, 16)
    assert naive.run.to_dict()["order"] == [*"fgabchi"] and 8 < it.run.guarantee < 8.5
    assert it.run.floor == (5, 3, 1, 1) and (it.run.choices[2].left, it.run.choices[2].slope) == (2, 0.5)


def brute_best(it):
    """d and e help only groups that f covers."""
    return min(sum(brute.cover_positions(it.instance, ("f", *rest))) for rest in permutations("abcghi"))


def test_the_lesson_on_filters():
    it = Played("shared-filters")
    work = {it.ids[v]: score * it.run.coins.durations[v] for v, score in it.run.policy.scores.items()}
    assert it.says(0, "-> 1.75", "the most") and work["b"] == max(work.values()) == 1.75
    assert it.says(1, "has ended G3") and it.run.policy.no.scores[3] == 0
    assert notes(it.board.scene(1))[1].text == "score 0.58" and isinstance(it.run.events[7], e.Stopped)
    assert it.says("conclusion", "10.59375", "4%") and brute.optimum(it.instance) == 10.59375
    assert round(100 * (1 - 10.59375 / it.run.cost)) == 4
