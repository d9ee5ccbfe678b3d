"""A run that outgrows its points is followed."""

from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

import moatlab
from sample_instances import samples
from tests.support.pixels import SMALL, still
from tests.support.scenes import bands, board_of


@pytest.fixture(scope="module")
def board():
    """A town, and one point far away."""
    town = np.random.default_rng(0).random((99, 2))
    return board_of(moatlab.from_points([*town, (30, 10)], "matching"))


def height(bounds):
    return bounds[3] - bounds[1]


def test_no_sample_needs_it():
    assert not any(board_of(moatlab.load(sample.name)).outgrows for sample in samples()[:20])


def test_it_starts_on_the_town_holds_the_last_moats_and_comes_back(board):
    assert board.outgrows and height(board.framed(0, None)) < 1 and height(board.framed(board.last, None)) < 1
    assert board.framed(0, False) == board.cast.bounds == pytest.approx(board.framed(board.poster, None))
    for position in np.linspace(0, board.poster, 40):
        low, high = np.reshape(board.framed(position, None), (2, 2))
        for band in bands(board.scene(position)):
            near = band.centres[:, 0] < 2
            assert (band.centres - band.radii[:, None] >= low - 1e-9)[near].all()
            assert (band.centres + band.radii[:, None] <= high + 1e-9)[near].all()


def test_in_playback_it_never_jumps(board):
    seconds = np.arange(0, board.timeline.duration, 1 / 30)
    heights = [height(board.framed(board.timeline.position_at(at), None)) for at in seconds]
    assert max(heights) > 25 * min(heights)
    assert max(abs(np.log(after / before)) for before, after in pairwise(heights)) < 0.12


def test_a_still_fits_its_moment_and_says_what_it_leaves_out(app, board, tmp_path):
    def inked(**options):
        picture = still(
            board.run, tmp_path, at=20, captions=False, numbers=False, legend=False, **SMALL, **options
        )
        return (picture < 250).any(axis=2).sum()

    assert inked() > 3 * inked(camera="fixed", labels=False)
    moatlab.export(board.run, tmp_path / "end.svg")
    picture = ElementTree.parse(tmp_path / "end.svg").getroot()
    assert "1 point out of view" in [element.text for element in picture.iter()]
    for (
        element
    ) in picture.iter():  # The last moats are far larger than the picture, and stay off the caption.
        assert float(element.get("r", 0)) < 300
        corners = (element.get("d") or element.get("points") or "").strip("MZ").replace("ZM", " ").split()
        assert all(0 <= float(corner.split(",")[1]) <= 520 for corner in corners)
