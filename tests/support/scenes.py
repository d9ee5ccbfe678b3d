"""Short ways to look into a scene, and to hear a run."""

from functools import reduce

import shapely

from animations.methods import board_for, narrator_for
from animations.scenes.charts import Panel
from animations.scenes.things import Notes, Regions
from tests.support.build import any_run


def bands(scene):
    return [band for regions in scene.all(Regions) for band in regions.bands]


def look(scene):
    return scene.one(Regions).look


def notes(scene):
    return (scene.one(Notes) or Notes({})).at


def charts(scene):
    return (scene.one(Panel) or Panel(())).charts


def captions(instance):
    run = any_run(instance)
    narrator = narrator_for(run)
    assert all(narrator.summary(step) for step in range(len(run.events)))
    return [narrator.caption(step) for step in range(len(run.events))]


def board_of(instance):
    return board_for(any_run(instance))


def areas(scene):
    return [area for regions in scene.all(Regions) for area in regions.areas]


def shape(area):
    """As a shapely geometry."""
    return reduce(
        shapely.symmetric_difference, [shapely.make_valid(shapely.Polygon(ring)) for ring in area.rings]
    )
