from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

import moatlab
from animations.export.pixels import words
from animations.methods import board_for
from animations.painting.images import render_frame
from animations.scenes.themes import DARK, LIGHT
from engine.methods import blank_run
from sample_instances import samples
from tests.support.build import small_instance
from tests.support.pixels import still

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.usefixtures("app")


@pytest.mark.sweep
def test_a_frame_does_not_depend_on_what_was_shown_before(sample):
    run = moatlab.solve(moatlab.load(sample.name))
    positions = np.linspace(0, len(run.events) - 1, 14)
    board = board_for(run)
    forward = [render_frame(board, position, (480, 300), LIGHT) for position in positions]
    board = board_for(run)
    assert [render_frame(board, position, (480, 300), LIGHT) for position in positions[::-1]] == forward[::-1]
    assert forward[0] != forward[5]


@pytest.mark.sweep
def test_awkward_instances_can_be_drawn(problem):
    for seed in range(14):
        try:
            board = board_for(moatlab.solve(small_instance(problem, seed)))
        except moatlab.Infeasible as error:
            board = board_for(error.run or blank_run(small_instance(problem, seed)))
        for position in np.linspace(0, board.last, 5):
            assert not render_frame(board, position, (200, 120), DARK).allGray()


@pytest.mark.sweep
def test_svg_shows_what_png_shows_and_no_moat_is_clipped(problem, tmp_path):
    run = moatlab.solve(moatlab.load(next(sample.name for sample in samples() if sample.problem == problem)))
    for at in (0.45 * len(run.events), len(run.events) - 2):
        options = {
            "at": at,
            "size": (640, 360),
            "labels": False,
            "captions": False,
            "numbers": False,
            "legend": False,
        }
        moatlab.export(run, tmp_path / "a.svg", **options)
        image = QImage(640, 360, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            QSvgRenderer(str(tmp_path / "a.svg")).render(painter)
        expected = still(run, tmp_path, **options)
        assert np.abs((words(image) & 255) - expected[..., 2]).mean() < 0.35  # Rims are smoothed differently.
        assert expected[[0, -1]].min() == expected[:, [0, -1]].min() == 255


@pytest.mark.sweep
def test_every_sample_plots(sample):
    run = moatlab.solve(moatlab.load(sample.name))
    axes = moatlab.plot(run, 0.6 * len(run.events), Figure().subplots())
    axes.figure.savefig(BytesIO(), format="raw", dpi=30)
    assert (axes.lines or axes.patches) and axes.get_title("left").endswith(".")


@pytest.mark.sweep
def test_an_svg_has_one_named_group_for_each_thing_and_nothing_else(sample, tmp_path):
    run = moatlab.solve(moatlab.load(sample.name))
    moatlab.export(run, tmp_path / "a.svg", at=len(run.events) // 2)
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    ids = [element.get("id") for element in root.iter() if element.get("id")]
    assert len(ids) == len(set(ids))
    assert {"legend", "caption", "header", *(f"vertex-{place}" for place in range(run.case.n))} <= set(ids)
    _title, _paper, *rest = root
    for element in rest:
        if element.tag.endswith("use"):  # A clone of a part of its own thing.
            part = element.get("{http://www.w3.org/1999/xlink}href")[1:]
            assert root.find(f"*[@id='{element.get('class')}']//*[@id='{part}']") is not None
        else:
            assert element.tag.endswith("}g") and len(element)
            assert element.get("id").split("-")[0] in (ROOT / "docs/export.md").read_text("utf-8")


@pytest.mark.sweep
def test_a_plot_has_the_things_and_the_words_of_the_svg(sample, tmp_path):
    run = moatlab.solve(moatlab.load(sample.name))
    at, axes = len(run.events) // 2, Figure(figsize=(12.8, 7.2)).add_axes((0, 0, 1, 1))
    moatlab.export(run, tmp_path / "a.svg", at=at, captions=False)
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    artists = [
        artist
        for artist in moatlab.plot(run, at, axes).findobj()
        if artist.get_gid() not in (None, "caption")
    ]
    assert {artist.get_gid().split(".")[0] for artist in artists} == {
        group.get("id") for group in root.findall("{*}g")
    }
    words = sorted(artist.get_text() for artist in artists if isinstance(artist, Text))
    assert words == sorted(text.text for text in root.findall(".//{*}text"))


def test_a_plots_caption_stays_over_its_own_axes():
    figure = Figure(figsize=(10, 4))
    for name, axes in zip(("sleeper", "near-enough"), figure.subplots(1, 2), strict=True):
        moatlab.plot(moatlab.solve(moatlab.load(name)), 7, axes)
    figure.draw_without_rendering()
    left, right = (
        artist.get_window_extent() for artist in figure.findobj(lambda each: each.get_gid() == "caption")
    )
    assert left.x1 < right.x0 and right.x1 < figure.bbox.x1
