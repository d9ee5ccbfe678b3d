"""The View menu's switches, layouts and camera, and moats on a graph under the mouse."""

import gc

import numpy as np
import pytest
from PySide6.QtCore import QPoint

import moatlab
from animations.export.pixels import words
from animations.scenes.themes import LIGHT
from animations.scenes.things import Regions
from tests.support.build import hairball
from tests.support.scenes import areas, shape


def opened(user, instance, tmp_path):
    moatlab.save(instance, tmp_path / "instance.json")
    user.window.files.open(tmp_path / "instance.json")
    user.settle()


def test_each_switch_changes_the_picture_and_changes_it_back(user, tmp_path):
    opened(user, moatlab.load("two-fronts"), tmp_path)
    user.space.player.seek(9)
    for switch in ("duals", "paid", "costs", "names"):
        before = user.picture()
        user.choose(f"show:{switch}")
        assert user.picture() != before
        user.choose(f"show:{switch}")
        assert user.picture() == before
    assert user.space.preferences.layers.duals is None


def test_regions_follow_a_drag(user, tmp_path):
    opened(user, moatlab.load("two-fronts"), tmp_path)
    user.space.player.seek(9)
    user.hold("s")
    user.move(target := user.at("s") + QPoint(-20, 70))
    at = user.canvas.view.to_plane(target.x(), target.y())
    (own,) = [area for area in areas(user.space.board.scene(9)) if area.set == user.instance.index["s"]]
    assert own.holds(*at) and shape(own).geom_type == "Polygon"
    near = target + QPoint(-14, 14)
    assert user.canvas.grab().toImage().pixelColor(near).name() in LIGHT.moats
    user.let_go(target)


def test_a_tangle_opens_by_its_forest_which_predict_does_not_show(user, tmp_path):
    opened(user, hairball(30), tmp_path)
    by_forest = user.space.board.cast.xy
    assert user.instance.by_forest and not user.space.document.modified
    user.space.do(user.space.predict)
    user.settle()
    assert user.space.predict.asking and not np.allclose(user.space.board.cast.xy, by_forest)
    user.space.do(user.space.guide)
    assert np.array_equal(user.space.board.cast.xy, by_forest)


def test_another_layout_is_an_edit_that_can_be_undone(user, tmp_path):
    opened(user, hairball(30), tmp_path)
    before, cost = user.instance.xy, user.run.cost
    user.choose("layout:circle")
    seen = user.canvas.view.sight(reach=0).window
    assert not user.instance.by_forest and user.run.cost == cost and not np.allclose(user.instance.xy, before)
    assert (user.instance.xy > seen[:2]).all() and (user.instance.xy < seen[2:]).all()
    user.keys("Ctrl+Z")
    assert user.instance.by_forest and np.array_equal(user.instance.xy, before)


def test_the_camera_follows_until_it_is_fixed_or_the_user_zooms(user, tmp_path):
    opened(
        user, moatlab.from_points([*np.random.default_rng(0).random((99, 2)), (30, 10)], "matching"), tmp_path
    )

    def scale_at(position):
        user.space.player.seek(position)
        return user.canvas.view.scale

    poster = user.space.board.poster
    assert scale_at(1) > 20 * scale_at(poster)
    user.keys("Ctrl++")
    assert scale_at(1) == scale_at(poster)
    user.choose("show:follow")
    assert scale_at(1) == scale_at(poster) and user.space.preferences.layers.follow is False


def test_a_zoom_first_stretches_a_large_picture_and_then_paints_it(user, tmp_path):
    opened(user, hairball(80), tmp_path)
    user.space.player.seek(user.space.board.poster)
    before = user.picture()
    user.canvas.zoom(2.0)
    stretched = user.canvas.grab().toImage()
    assert not user.canvas.easel.finished
    after = user.picture()
    assert before != stretched != after
    before, stretched, after = (
        words(image).view(np.uint8).astype(int) for image in (before, stretched, after)
    )
    assert np.abs(stretched - after).mean() < 0.7 * np.abs(before - after).mean()
    legend = slice(round(user.canvas.view.area.bottom) + 1, None)
    assert (stretched[legend] == before[legend]).all()


def test_a_drag_is_sketched_and_its_end_is_not(user, tmp_path):
    opened(user, moatlab.load("two-fronts"), tmp_path)
    user.space.player.seek(9)

    def corners():
        return sum(len(ring) for area in user.space.board.scene(9).one(Regions).areas for ring in area.rings)

    start = user.at(user.instance.ids[0])
    user.hold(start)
    user.move(start + QPoint(20, 9))
    sketched = corners()
    user.let_go(start + QPoint(20, 9))
    assert 0.3 * corners() < sketched < 0.8 * corners()


@pytest.mark.parametrize("called_off", [False, True])
def test_a_drag_sets_old_objects_aside_only_while_it_lasts(user, tmp_path, called_off):
    opened(user, moatlab.load("two-fronts"), tmp_path)
    start = user.at(user.instance.ids[0])
    user.hold(start)
    user.move(start + QPoint(20, 9))
    assert gc.get_freeze_count() and user.space.board.cast.dragged
    if called_off:
        user.keys("Escape")
    user.let_go(start + QPoint(20, 9))
    assert not gc.get_freeze_count() and not user.space.board.cast.dragged
