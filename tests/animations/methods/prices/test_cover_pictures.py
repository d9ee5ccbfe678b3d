"""What the pictures of covers show, and what their lessons say, is so."""

import numpy as np
import pytest
import shapely

import moatlab
from animations.methods import board_for
from animations.scenes.things import Area, Outline, Purse, Tags
from animations.scenes.trial import Bids
from engine.editing.generate import random_instance
from engine.editing.lesson import lesson_of


def board_of(name, **params):
    return board_for(moatlab.solve(moatlab.load(name, **params), exact=True))


def area(rings):
    """A hole's ring goes round the other way."""
    return sum(shapely.Polygon(ring).area * (1 if shapely.LinearRing(ring).is_ccw else -1) for ring in rings)


def scattered(seed):
    rng = np.random.default_rng(seed)
    groups = [(rng.choice(12, rng.integers(1, 7), replace=False) + 1).tolist() for _ in range(6)]
    xy = [divmod(v, 4) for v in range(12)] if seed % 2 else rng.random((12, 2))
    return moatlab.from_points(xy, "set-cover", groups=groups)


@pytest.mark.parametrize("seed", range(8))
def test_an_outline_is_around_its_own_points_and_no_other(seed):
    for instance in (scattered(seed), random_instance("set-cover", "clusters", 16, seed)):
        outlines = board_for(moatlab.solve(instance)).scene(0).all(Outline)
        for outline, group in zip(outlines, instance.params["groups"], strict=True):
            region = Area(0, 0, outline.rings)
            assert {
                name for name, xy in zip(instance.ids, instance.xy, strict=True) if region.holds(*xy)
            } == {*group}


def test_a_set_is_filled_as_far_as_it_is_paid():
    board = board_of("towers")
    outline, tags = board.scene(8).all(Outline)[2], board.scene(8).one(Tags).each
    assert tags[2].text == "S3: 7 of 12" and area(outline.filled) / area(outline.rings) == pytest.approx(
        7 / 12, abs=0.01
    )
    assert [each.state for each in board.scene(13).all(Outline)] == [
        "bought",
        "dropped",
        "unbought",
        "bought",
        "bought",
        "unbought",
    ]


def test_a_vertex_fills_in_the_colours_of_the_edges_that_pay_it():
    board = board_of("guards")
    purses = board.scene(5).all(Purse)
    assert [share for share, _ in purses[1].shares] == [5 / 8, 2 / 8, 1 / 8] and purses[1].state == "unbought"
    assert [hue for _, hue in purses[1].shares] == [purses[v].shares[0][1] for v in (0, 2, 3)]
    assert len({hue for _, hue in purses[1].shares}) == 3 and board.scene(6).all(Purse)[1].state == "bought"
    halfway = board.scene(4.5).all(Purse)[3].shares[0][0] * 9
    assert halfway == pytest.approx(0.5) and board.replay.at(4.5).lower_bound == pytest.approx(7 + halfway)


def test_the_proofs_have_the_runs_numbers():
    slides = {slide.key: slide for slide in board_of("guards").proof()}
    assert slides["bound"].caption.endswith("5 + 2 + 1 + 7 + 1 = 16.")
    assert slides["regroup"].caption.endswith("1 × 5 + 1 × 2 + 1 × 1 + 2 × 7 + 1 × 1 = 23.")
    assert slides["count"].lines[-1].text == "23 ≤ 2 × 16"
    slides = {slide.key: slide for slide in board_of("prices-win").proof()}
    assert [text for _, text in slides["offers"].stacks(1).rows] == [
        f"{12 // j} ≤ 13 / {j}" for j in (4, 3, 2, 1)
    ]


def answers(board):
    return [remark.answer for remark in lesson_of(board.run.instance).current if remark.answer]


def test_the_lessons_answers_are_right():
    guards, towers, trap = map(board_of, ("guards", "towers", "prices-win"))
    assert answers(guards) == ["22", "14", "1", "b", "d–e"]
    assert guards.run.optimum <= 22 and guards.run.exact.lp_optimum >= 14
    trial, bids = guards.trial(), Bids()
    for edge in ("a b", "d e", "c e", "d f"):
        bids = bids.priced(payer := trial.payer_named(edge), trial.limit(bids, payer)[0])
    assert trial.bound(bids) >= 14
    assert "b–d is uncovered, so its price rises to 1," in guards.caption(5) and "Delete b" in guards.caption(
        13
    )
    assert answers(towers) == ["18", "S5", "It goes"] and towers.run.optimum == 17
    assert "t is uncovered, so its price rises to 3, and that pays for all of S5" in towers.caption(
        7
    ) and "Delete S2" in towers.caption(11)
    greedy = board_of("towers", method="greedy")
    assert greedy.run.cost == 20 and greedy.caption(2).startswith("Buy S5")
    assert answers(trap) == ["r"] and "S3, so r pays" in trap.caption(3)


def test_each_method_wins_on_its_sample_and_the_factors_are_nearly_met():
    def costs(name):
        return [board_of(name, method=method).run.cost for method in ("prices", "greedy")]

    assert costs("prices-win") == [13, 25] and costs("greedy-wins") == [92, 33]
    for name in ("prices-win", "greedy-wins", "tight-vertex-cover"):
        run = board_of(name).run
        assert run.cost / run.optimum > 0.92 * run.guarantee


def test_a_worksheet_gives_all_that_the_run_depends_on_and_no_answer():
    sheet = board_of("towers").sheet(12)
    assert "S4 = {r, s, u}" in sheet.given and sheet.given.endswith("order: p, q, r, s, t, u, v.")
    assert [answer for _, answer in sheet.items[:2]] == ["p: 7; r: 3; s: 4; t: 3.", "S1, S2, S4, S5."]
    assert not any(letter.isdigit() for question, _ in sheet.items for letter in question)


def of_three_points(groups, **params):
    points = {"a": (0, 0), "b": (2, 1), "c": (4, 0)}
    return board_for(moatlab.solve(moatlab.from_points(points, "set-cover", groups=groups, **params)))


def test_a_price_that_rounds_upwards_is_not_said_to_be_at_most_its_share():
    board = of_three_points([[*"abc"]], costs=[2], method="greedy")
    rows = next(slide for slide in board.proof() if slide.key == "offers").stacks(1).rows
    assert [text for _, text in rows] == ["0.67 ≈ 2 / 3", "0.67 ≤ 2 / 2", "0.67 ≤ 2 / 1"]


def test_a_price_that_stays_0_is_not_said_to_rise():
    board = of_three_points([["a"], ["b"]], costs=[0, 2])
    asked = [question for _, question in board.questions() if "rises" in question.text]
    assert [question.on_paper for question in asked] == [
        "Prices have been set on a, in that order. Now the price of b rises. How high does it get?"
    ]
