"""Every run has a proof that can be shown and exported."""

import re
from contextlib import suppress

import numpy as np
import pytest

import moatlab
from animations.export.shapes import Text
from animations.export.svg import record_frame
from animations.painting.images import render_frame
from animations.scenes.proof_board import ProofBoard
from animations.scenes.scene import Layers
from animations.scenes.themes import LIGHT
from animations.scenes.things import Argument
from engine.editing.generate import random_instance
from moatlab.cli import main
from tests.animations.export.test_export import pdf_pages
from tests.support.build import SEEDS, small_instance
from tests.support.scenes import board_of

LINKS = (
    "claim cross bound tight stretches degree regroup step step-cost freeze forest leaves proper no-deletion "
    "count sum conclusion"
)


def proof_of(name, **params):
    return ProofBoard(board_of(moatlab.load(name, **params)))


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
