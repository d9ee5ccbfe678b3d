"""What touches or encloses in the picture does so in the mathematics."""

from dataclasses import replace
from functools import reduce

import numpy as np
import pytest
import shapely

import moatlab
from animations.methods.facilities.picture import scenery
from animations.painting import haze
from animations.scenes.arguments import Diagram
from animations.scenes.proof_board import ProofBoard
from animations.scenes.scene import Sight
from animations.scenes.things import Ball, EdgeStyle, Fills, GraphBall, Haze, Purse, Stroke
from animations.scenes.trial import Bids
from engine.editing.exercise import exercise
from engine.editing.generate import random_instance
from engine.editing.lesson import lesson_of
from engine.instances.metrics import norm
from tests.support.brute_facilities import PROBLEM, Table
from tests.support.build import graph, line
from tests.support.scenes import board_of, notes

ALONG = np.linspace(0, 1, 41)


def growing(board):
    return np.linspace(0.3, board.replay.conflicts_found, 9)


def alpha_by_name(board, position):
    return dict(
        zip(board.run.names(board.run.market.clients), board.replay.state(position).alpha, strict=True)
    )


def places_on_edges(board):
    """Points along each edge, and for each client how far they are from it."""
    case, exact = board.run.case, Table(board.run.case)
    for u, v, cost in case.listed.rows():
        points = case.xy[u] + ALONG[:, None] * (case.xy[v] - case.xy[u])
        ends = {j: (float(exact.d[j, case.ids[u]]), float(exact.d[j, case.ids[v]])) for j in exact.clients}
        yield points, {j: np.minimum(a + ALONG * cost, b + (1 - ALONG) * cost) for j, (a, b) in ends.items()}


@pytest.mark.parametrize("instance", [lambda: moatlab.load("sites-on-roads"), lambda: exercise(PROBLEM, 2)])
def test_a_region_covers_just_the_parts_of_edges_within_alpha(instance):
    board = board_of(instance())
    places = list(places_on_edges(board))
    for position in growing(board):
        alpha, balls = alpha_by_name(board, position), board.scene(position).all(GraphBall)
        assert len(balls) == len(alpha)
        for ball in balls:
            name = board.run.case.ids[ball.vertex]
            region = reduce(shapely.symmetric_difference, map(shapely.Polygon, ball.rings))
            for points, away in places:
                clear = np.abs(away[name] - alpha[name]) > 0.02
                assert (shapely.contains_xy(region, points) == (away[name] < alpha[name]))[clear].all()


def test_a_region_is_the_same_whichever_others_are_traced_with_it():
    board = board_of(moatlab.load("sites-on-roads"))
    for position in [*growing(board), *growing(board)[::-1]]:
        fresh = board_of(moatlab.load("sites-on-roads"))
        for ours, theirs in zip(
            *(each.scene(position).all(GraphBall) for each in (board, fresh)), strict=True
        ):
            assert [ring.tolist() for ring in ours.rings] == [ring.tolist() for ring in theirs.rings]


def test_without_regions_just_those_parts_are_coloured(monkeypatch):
    monkeypatch.setattr(scenery, "_MOST_REGION_EDGES", 0)
    board = board_of(moatlab.load("sites-on-roads"))
    for position in growing(board):
        alpha, fills = alpha_by_name(board, position), board.scene(position).one(Fills)
        coloured = shapely.multilinestrings(np.stack([fills.start, fills.end], axis=1))
        for points, away in places_on_edges(board):
            spare = np.max([alpha[j] - away[j] for j in alpha], axis=0)
            is_coloured = shapely.distance(coloured, shapely.points(points)) < 1e-9
            assert (is_coloured == (spare > 0))[np.abs(spare) > 1e-6].all()


@pytest.mark.parametrize("rounding", [None, "nearest", "up"])
def test_a_circle_holds_the_sites_within_alpha_and_a_purse_shows_their_offers(rounding):
    board = board_of(replace(random_instance(PROBLEM, "uniform", 12, 1), rounding=rounding))
    market, xy = board.run.market, board.cast.xy
    for position in growing(board):
        scene, state = board.scene(position), board.replay.state(position)
        radii = {ball.vertex: ball.radius for ball in scene.all(Ball)}
        for j, vertex in enumerate(market.clients):
            holds = np.hypot(*(xy[market.sites] - xy[vertex]).T) <= radii.get(vertex, 0) + 1e-9
            assert (holds == (market.distance[:, j] <= state.alpha[j] + 1e-9)).all()
        for i, purse in enumerate(scene.all(Purse)):
            offered = np.maximum(state.alpha - market.distance[i], 0).sum() / market.opening[i]
            assert sum(share for share, _ in purse.shares) == pytest.approx(offered, abs=1e-5)
            assert purse.state == "unbought" or offered == pytest.approx(1)


def test_a_conflict_is_drawn_and_then_settled():
    board = board_of(moatlab.load("three-hops"))

    def shown(step):
        scene = board.scene(step)
        conflicts = [stroke.style for stroke in scene.all(Stroke) if stroke.name == "conflict-0-1"]
        return conflicts, [notes(scene)[site].text for site in range(3)]

    assert shown(8) == ([], ["3 of 3", "4 of 4", "5 of 5"])
    assert shown(9) == ([EdgeStyle.TESTING], ["paid 1st", "paid 3rd", "paid 2nd"])
    assert shown(12) == ([EdgeStyle.DELETED], ["kept", "dropped", "kept"])


def test_the_proof_draws_the_three_hops_and_looks_at_them():
    proof = ProofBoard(board_of(moatlab.load("three-hops")))
    step, case = proof.step_of("triangle"), proof.run.case
    hops = {stroke.name: stroke.points.tolist() for stroke in proof.scene(step).all(Stroke)}
    for name, ends in {"hop-1": "rB", "hop-2": "Bq", "hop-3": "qA", "hop-direct": "Ar"}.items():
        assert hops[name] == case.xy[case.vertices(ends)].tolist()
    assert proof.slides[step].lines[-1].text == "8.35 ≤ 4 + 2 + 3 ≤ 3 × 6"
    assert proof.framed(step, None)[2] < case.xy[case.index["C"], 0] < proof.framed(0, None)[2]


def test_a_run_without_hops_has_them_in_a_sketch():
    proof = ProofBoard(board_of(line([0, 1], PROBLEM)))
    assert len(proof.scene(proof.step_of("hops")).one(Diagram).ties) == 3


def test_a_crowd_is_a_haze_until_one_looks_closer_and_keeps_its_circles_in_an_svg(app, tmp_path):
    board = board_of(random_instance(PROBLEM, "uniform", 400, 1))
    assert board.scene(5).one(Haze) and not board.scene(5).all(Ball)
    assert board.scene(5, None, Sight((0, 0, 3, 3))).all(Ball)
    moatlab.export(board.run, tmp_path / "a.svg", at=5)
    assert (tmp_path / "a.svg").read_text("utf-8").count('id="reach-') == len(board.run.market.clients)


@pytest.mark.parametrize("metric", ["l1", "l2", "linf"])
def test_a_haze_covers_its_balls_and_nothing_else(metric):
    centres, radii = np.array([(10.3, 8.1), (38.2, 1.7)]), np.array([6.43, 5.21])
    x, y = np.meshgrid(np.arange(40) + 0.5, np.arange(20) + 0.5)
    inside = sum(norm(x - a, y - b, metric) < radius for (a, b), radius in zip(centres, radii, strict=True))
    _, starts, ends = haze._spans(metric, centres, radii, 40, 20)
    cells = [cell for start, end in zip(starts, ends, strict=True) for cell in range(start, end)]
    assert sorted(cells) == np.flatnonzero(inside).tolist()


def test_a_trial_knows_how_far_a_circle_may_grow():
    trial = board_of(moatlab.load("three-hops")).trial()
    p, q = map(trial.payer_named, "pq")
    bids = Bids().priced(p, 4.5)
    assert trial.limit(bids, q) == (3.5, "site A") and trial.limit(bids, p) == (5, "site A")
    assert trial.fault(bids) == "no site is open" and trial.bound(bids) == 4.5
    for site in "ABC":
        bids = bids.toggled(trial.item_named(site))
    assert not trial.fault(bids) and trial.cost(bids) == pytest.approx(30.5)


def test_the_lessons_answers_are_those_of_its_run():
    board = board_of(moatlab.load("three-hops"))
    run, market = board.run, board.run.market
    offered, time, twice, dropped, _ = (
        each.answer for each in lesson_of(run.instance).current if each.answer
    )
    assert float(offered) == market.offers(np.full(6, 3.5), 0).sum()
    assert float(time) == pytest.approx(run.ascent.paid[1])
    assert [twice] == run.names(market.clients[market.pays(run.ascent.alpha)[:3].sum(axis=0) > 1])
    assert [dropped] == run.names(market.sites[board.replay.state(board.last).dropped])


def tied_board():
    roles = {"depots": [*"AB"], "clients": [*"abc"], "shipping": "direct"}
    return board_of(graph("A a 1, B b 1, A c 5, B c 5", PROBLEM, nodes=[*"ABabc"], **roles))


def test_a_worksheet_gives_its_rules_and_every_answer_of_a_tie():
    sheet = tied_board().sheet(12)
    assert "only over a single edge" in sheet.given and sheet.given.endswith("in this order: A, B.")
    assert sheet.items[2][1] == "a: 2, at A; b: 2, at B; c: 5, at A or B."
    assert sheet.items[5][1].startswith("a: A; b: B; c: A or B.")
    assert not board_of(moatlab.load("three-hops")).sheet(12).given


def test_an_answer_says_what_else_happens_in_a_tie():
    answers = {kind: question.solution for kind, question in tied_board().questions()}
    assert answers["which site"].endswith("a stops at α = 2. At the same moment, B is paid for too.")
    assert answers["served"] == "Of the kept sites, A and B are nearest to c, at distance 5."


def test_the_proof_does_not_forget_the_demands():
    slides = {slide.key: slide.caption for slide in board_of(moatlab.load("sites-on-roads")).proof()}
    assert "times demand" in slides["payers"] and "demand × α" in slides["sum"]
