import json
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

import moatlab
from animations.export import Options, export_run
from animations.painting.frame import render_frame
from animations.painting.labels import place_labels
from animations.painting.picture import paint_picture
from animations.painting.view import View
from animations.storyboard import Storyboard
from animations.themes import DARK, LIGHT
from engine.generate import random_instance
from engine.problems import all_problems
from engine.progress import Cancelled
from engine.run import Run
from sample_instances import samples
from tests.support.build import small_instance

pytestmark = pytest.mark.usefixtures("app")
SMALL = {"size": (320, 200)}


@pytest.fixture
def run():
    return moatlab.solve(moatlab.load("kruskal"))


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.name)
def test_a_frame_does_not_depend_on_what_was_shown_before(sample):
    run = moatlab.solve(moatlab.load(sample.name))
    positions = np.linspace(0, len(run.events) - 1, 14)
    board = Storyboard(run)
    forward = [render_frame(board, position, (480, 300), LIGHT) for position in positions]
    board = Storyboard(run)
    assert [render_frame(board, position, (480, 300), LIGHT) for position in positions[::-1]] == forward[::-1]
    assert forward[0] != forward[5]


@pytest.mark.parametrize("problem", all_problems())
def test_awkward_instances_can_be_drawn(problem):
    for seed in range(14):
        try:
            board = Storyboard(moatlab.solve(small_instance(problem, seed)))
        except moatlab.Infeasible as error:
            board = Storyboard(error.run or Run.blank(small_instance(problem, seed)))
        for position in np.linspace(0, board.last, 5):
            assert not render_frame(board, position, (200, 120), DARK).allGray()


@pytest.mark.parametrize(
    ("metric", "inside", "outside"),
    [("l2", (0.65, 0.65), (0.8, 0.8)), ("l1", (0.45, 0.45), (0.6, 0.6)), ("linf", (0.9, 0.9), (0.5, 1.05))],
)
def test_balls_are_painted_in_the_shape_of_the_metric(metric, inside, outside):
    board = Storyboard(moatlab.solve(moatlab.from_points([(0, 0), (-2, 0)], "matching", metric=metric)))
    image, view = QImage(400, 400, QImage.Format.Format_RGB32), View(0, 0, 100, (0, 0, 400, 400))
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        paint_picture(painter, board.scene(1), view, LIGHT)
    colours = [
        image.pixelColor(*view.to_page(np.array(point)).astype(int).tolist()).name()
        for point in (inside, outside)
    ]
    assert colours == [LIGHT.moats[board.colour(0, board.replay.at(1))], "#ffffff"]


@pytest.mark.parametrize(("n", "least", "most"), [(12, 12, 12), (120, 40, 120), (900, 0, 0)])
def test_labels_never_collide_and_thin_out(n, least, most):
    problem = "prize-steiner-tree" if n < 500 else "matching"
    cast = Storyboard(moatlab.solve(random_instance(problem, "uniform", n, 1))).cast
    placement = place_labels(cast, View.fitting(cast.bounds, QRectF(0, 0, 1000, 600)))
    assert least <= len(placement.names) <= most
    for a, b in combinations([*placement.names.values(), *placement.notes.values()], 2):
        assert min(a[2], b[2]) - max(a[0], b[0]) < 1e-6 or min(a[3], b[3]) - max(a[1], b[1]) < 1e-6


def test_one_picture_has_its_size_and_theme(run, tmp_path):
    moatlab.export(run, tmp_path / "end.png", size="853x480", theme="dark")
    image = QImage(str(tmp_path / "end.png"))
    assert (image.width(), image.height(), image.pixelColor(1, 1).name()) == (853, 480, DARK.paper)


def test_new_frames_replace_old_ones_and_spare_other_files(run, tmp_path):
    moatlab.export(run, tmp_path, fps=5, to_step=3, **SMALL)
    assert len(list(tmp_path.glob("*.png"))) > 10
    (tmp_path / "notes.txt").write_text("mine")
    moatlab.export(run, tmp_path, from_step=2, to_step=3, **SMALL)
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        "frame-00000.png",
        "frame-00001.png",
        "frames.json",
        "notes.txt",
    ]
    frames = json.loads((tmp_path / "frames.json").read_bytes())["frames"]
    assert [frame["step"] for frame in frames] == [2, 3] and "a–b" in frames[0]["caption"]


def test_someone_elses_frames_are_not_overwritten(run, tmp_path):
    (tmp_path / "frame-00000.png").write_text("mine")
    with pytest.raises(moatlab.InputError, match="did not write"):
        moatlab.export(run, tmp_path, **SMALL)
    assert (tmp_path / "frame-00000.png").read_text() == "mine"


def test_a_cancelled_export_leaves_nothing(run, tmp_path):
    def stop(fraction):
        if fraction > 0.2:
            raise Cancelled

    with pytest.raises(Cancelled):
        export_run(run, tmp_path / "frames", Options(**SMALL), stop)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.bmp", {}, "Cannot export as"),
        ("a.png", {"size": "99999x10"}, "from 64 to 4096"),
        ("a.png", {"size": "big"}, "WIDTHxHEIGHT"),
        ("a.png", {"to_step": 99}, "steps 0 to 23"),
        ("a", {"from_step": 5, "to_step": 2}, "comes after"),
        ("a", {"fps": 0}, "from 1 to 120"),
        ("a.png", {"theme": "drak"}, 'Did you mean "dark"'),
        ("a.png", {"sise": 1}, 'Did you mean "size"'),
        ("missing/a.png", {}, "does not exist"),
    ],
)
def test_bad_options_are_named(run, tmp_path, name, options, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.export(run, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
