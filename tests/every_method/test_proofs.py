"""Every run has a proof that can be shown and exported."""

import re
from contextlib import suppress

import numpy as np
import pytest

import moatlab
from animations.export.shapes import Text
from animations.export.svg import record_frame
from animations.painting.images import render_frame
from animations.scenes.arguments import Argument
from animations.scenes.numbers import at_most
from animations.scenes.proof_board import ProofBoard
from animations.scenes.scene import Layers
from animations.scenes.themes import LIGHT
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.methods.moats.proof import Proof, as_in_the_thesis
from moatlab.cli import main
from tests.animations.export.test_export import pdf_pages
from tests.support.build import SEEDS, graph, line, small_instance
from tests.support.scenes import board_of

LINKS = (
    "claim cross bound tight stretches degree regroup step step-cost freeze forest leaves proper needless "
    "count sum conclusion"
)


def proof_of(name, **params):
    return ProofBoard(board_of(moatlab.load(name, **params)))


@pytest.mark.sweep
def test_awkward_runs_have_their_slides(problem):
    for seed in range(SEEDS // 12):
        with suppress(moatlab.InputError):
            board = ProofBoard(board_of(small_instance(problem, seed)))
            assert len({slide.key for slide in board.slides}) == len(board.slides)
            for step, slide in enumerate(board.slides):
                assert board.shown(step - 0.4).one(Argument).title == slide.title
                assert slide.caption.endswith(".") and len(slide.caption) < 260, slide.caption
                assert not re.search(
                    r"\b(nan|inf|None)\b", " ".join([slide.caption, *(line.text for line in slide.lines)])
                )
                assert (
                    board.run.guarantee is None
                    or slide.key == "no-deletion"
                    or "fails" not in [x.style for x in slide.lines]
                )


@pytest.mark.parametrize(
    "name", ["factor-two", "two-not-three", "witness-tree", "phase-by-phase", "near-enough"]
)
def test_each_argument_fits_in_large_type_on_a_small_screen(app, name):
    board, height = proof_of(name), 390  # What a lesson leaves of 1366x768.
    for step in range(board.last + 1):
        shapes = record_frame(board, step, (1340.0, height + 38.0), LIGHT, Layers(captions=False))
        texts = [
            shape for name, shape in shapes if name in ("argument", "stacks") and isinstance(shape, Text)
        ]
        assert max(text.at[1] for text in texts) < height + 38 and min(text.size for text in texts) >= 13


def test_the_factor_two_has_its_eight_links_with_the_runs_numbers():
    board = proof_of("first-moats")
    slides = {slide.key: slide for slide in board.slides}
    assert [key for key in slides if not key.startswith("each")] == LINKS.split()
    assert [stage.name[0] for stage in board.timeline.stages] == [*"12345678", "D"]
    assert slides["regroup"].caption.endswith("2 × 1 + 2 × 2 + 3 × 1 + 1 × 1 = 10.")
    assert slides["count"].lines[-1].text == "1 + 2 + 1 = 4 ≤ 2 × 3 − 2"
    assert slides["sum"].lines[-1].text == "10 ≤ (2 − 2/3) × 8"


def test_the_stretches_keep_their_lengths_as_they_regroup():
    stacks = next(slide.stacks for slide in proof_of("factor-two").slides if slide.key == "regroup")
    before, after = (
        sorted((piece.hue, round(piece.end - piece.start, 9)) for piece in stacks(done).pieces)
        for done in (0, 1)
    )
    assert before == after
    for done, costs in ((0, [16, 9, 7, 6, 2]), (1, [10, 8, 6, 6, 3, 2, 2, 1, 1, 1])):
        rows = np.bincount(
            [int(piece.row) for piece in stacks(done).pieces],
            [piece.end - piece.start for piece in stacks(done).pieces],
        )
        assert 16 * rows == pytest.approx(costs)


def test_with_deletion_off_the_proof_breaks_at_the_leaves():
    slides = {slide.key: slide for slide in proof_of("dead-ends", deletion="none").slides}
    assert "the proof breaks here" in slides["leaves"].caption and slides["count"].lines[-1].style == "fails"
    assert "sum" not in slides
    assert (
        next(slide for slide in proof_of("dead-ends").slides if slide.key == "no-deletion").lines[-1].style
        == "fails"
    )


def test_a_large_run_has_its_proof(app):
    board = ProofBoard(board_of(random_instance("steiner-tree", "uniform", 1800, 1)))
    for step in range(board.last + 1):
        assert not render_frame(board, step, (320, 180), LIGHT).isNull()
    assert board.slides[-2].lines[-1].style == "holds"


def test_the_command_exports_the_proof(app, tmp_path, capsys):
    assert main(["export", "sleeper", "--proof", "-o", str(tmp_path / "proof.pdf")]) == 0
    assert len(pdf_pages(tmp_path / "proof.pdf")) == proof_of("sleeper").last + 1
    assert main(["export", "sleeper", "--proof", "-o", str(tmp_path / "proof.json")]) == 2
    assert "not its proof" in capsys.readouterr().err


def said(instance):
    slides = ProofBoard(board_of(instance)).slides
    return {slide.key: " ".join([slide.caption, *(each.text for each in slide.lines)]) for slide in slides}


def test_a_programs_own_function_on_points_has_its_proof():
    assert "sum" in said(line([0, 1, 3], lambda inside: int(len(inside) == 1)))


def test_the_slides_make_the_exceptions_that_their_runs_need():
    whole = graph("a b 3", "survivable-network", requirements=[("a", "b", 2)], duplication="lp")
    assert "costs nothing" not in said(whole)["bound"]
    triangle = graph(
        "a b 1, b c 1, a c 1",
        "survivable-network",
        requirements=[("a", "b", 3), ("b", "c", 3)],
        duplication="lp",
    )
    assert (
        "rounded down" in said(triangle)["rounding"]
        and "the kept edges' cost ≤ 2 Σ y" in said(triangle)["claim"]
    )
    unrooted = graph("b a 8, c a 9, d a 3", "prize-steiner-tree", nodes="abcd", penalty=[4, 14, 11, 4])
    assert all("Σ y ≤ optimum with this root" in said(unrooted)[key] for key in ("claim", "bound"))
    assert "left out of Σ y" in said(line([0, 1, 101, 102, 300], "edge-cover", method="mst"))["cross"]
    assert "the kept edges' cost ≤" in said(moatlab.load("threes"))["sum"]
    assert "no-deletion" not in said(moatlab.load("kruskal"))
    assert "needs only one" in said(moatlab.load("witness-tree"))["claim"]


def test_a_searchs_factor_can_be_worked_out_from_its_slides():
    slides = said(moatlab.load("warehouses"))
    first, second = (
        float(re.search(r"([\d.]+) times the optimum", slides[key])[1]) for key in ("covering", "budget")
    )
    assert 2 * (first + second) == pytest.approx(moatlab.solve(moatlab.load("warehouses")).factor, abs=0.03)


def test_pruning_follows_the_one_rule_that_the_proof_states():
    """No set that gave up has just one kept edge, and a vertex is left out only with a whole set that gave up."""
    cut_off = 0
    for seed in range(SEEDS):
        run = moatlab.solve(configure(small_instance("prize-steiner-tree", seed), None, {"pruning": "gw"}))
        run = as_in_the_thesis(run)  # The single run prunes strongly, whatever it is asked.
        proof, family = Proof(run, run.phases[0]), run.phases[0].family
        assert 1 not in [proof.degree[index] for index, moat in enumerate(family.sets) if moat.exhausted]
        paying = {
            v
            for v in run.case.vertices(run.to_dict()["left_out"]).tolist()
            if run.case.attribute("penalty")[v]
        }
        assert paying <= {v for index in proof.left_out for v in family.members(index).tolist()}
        for index in np.flatnonzero((family.y > 0) & (proof.degree == 0)).tolist():
            members = set(family.members(index))
            assert run.root in members or any(members <= set(family.members(each)) for each in proof.left_out)
        cut_off += len(proof.added) > len(proof.kept)
    assert cut_off


def test_a_factor_is_never_rounded_down():
    slides = said(moatlab.load("first-moats"))
    assert "at most 4/3 times" in slides["sum"] and "at most 4/3 times" in slides["claim"]
    assert [at_most(x) for x in (2, 1.1, 5 / 3, 11 / 6, 3.141, 1.9801, 2 + 1e-15)] == [
        *("2.00", "1.10", "1.67", "11/6", "3.15", "1.99", "2.00")
    ]


@pytest.mark.parametrize("name", ["phase-by-phase", "three-paths", "tight-capacity"])
def test_the_lower_bound_is_the_best_phases(name):
    run = moatlab.solve(moatlab.load(name))
    assert "the largest" in said(run.instance)["conclusion"]
    assert run.lower_bound == pytest.approx(max(phase.bound for phase in run.phases))
