"""GeoJSON's points and lines."""

import json

import pytest

import moatlab
from tests.support.files import changed, file_text, links, places, says

DEGREE = 111.195  # Kilometres along a great circle.


def feature(kind, coordinates, **properties):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": kind, "coordinates": coordinates},
    }


def line(*coordinates, **properties):
    return feature("LineString", coordinates, **properties)


def collection(*features, crs="urn:ogc:def:crs:EPSG::25832"):
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", "features": features, **named})


def test_points_are_degrees_with_the_longitude_first(load):
    instance = load(file_text("faults/points.geojson"))
    assert instance.edges is None and moatlab.solve(instance).cost == pytest.approx(DEGREE, abs=0.01)
    across = collection(feature("MultiPoint", [[0, 60], [1, 60]]), crs="urn:ogc:def:crs:OGC:1.3:CRS84")
    assert moatlab.solve(load(across)).cost == pytest.approx(DEGREE / 2, abs=0.01)


def test_lines_are_cut_where_they_meet_and_cost_their_length_along_the_line(load):
    instance = load(file_text("roads.geojson"))
    assert (instance.costs / DEGREE).round(4).tolist() == [1, 3, 1]
    assert moatlab.solve(instance).cost == pytest.approx(2 * DEGREE, abs=0.01)
    assert places(instance)["North"][1] > places(instance)["West"][1]
    assert all(says(instance, words) for words in ("1 polygon", '"altitude"', '"toll"'))


def test_the_pieces_of_a_line_share_its_cost(load):
    assert load(file_text("roads.geojson"), weight="TOLL").costs == pytest.approx([3, 9, 5])
    priced = changed("roads.geojson", "toll", "cost")
    assert load(priced).costs == pytest.approx([3, 9, 5]) and says(load(priced), "--weight line_length")
    assert load(priced, weight="line_length").costs[0] == pytest.approx(DEGREE, abs=0.01)


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ([line([0, 0], [3, 0], [3, 0], [3, 4], time="noon")], "1-2 7"),
        ([line([0, 0], [2, 2]), line([0, 2], [2, 0])], "1-2 2.82843, 3-4 2.82843"),
        ([line([0, 0], [3, 0], [3, 4]), line([3, 4], [3, 0], [0, 0])], "1-2 7, 2-1 7"),
        ([line([0, 0], [3, 0], [3, 4], [0, 0])], "1-1 12"),
        ([line([0, 0], [3, 0], [3, 4]), feature("Point", [3, 0], id="Stop")], "2-Stop 3, Stop-3 4"),
        ([line([0, 0], [0.3, 0]), line([0.1 + 0.2, 0], [1, 0])], "1-2 0.3, 2-3 0.7"),
    ],
)
def test_lines_on_a_plane(load, features, expected):
    instance = load(collection(*features))
    assert ", ".join(links(instance)) == expected and says(instance, "on a plane")


def test_a_line_that_was_cut_at_the_date_line_is_whole(load):
    parts = [[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]]
    assert moatlab.solve(load(json.dumps(feature("MultiLineString", parts)))).cost == pytest.approx(
        2 * DEGREE, abs=0.01
    )


def test_near_misses_and_points_off_the_lines_are_told(load):
    features = line([8, 50], [9, 50]), line([9.000001, 50], [9, 51]), feature("Point", [8.5, 50])
    instance = load(collection(*features, crs=None))
    assert says(instance, "2 vertices nearly touch") and says(instance, "without edges: 1 point")


def test_metres_without_a_crs_are_refused_and_the_advice_works(load):
    text = collection(line([500000, 0], [500003, 4]), crs=None)
    with pytest.raises(moatlab.InputError, match='put "crs": "plane" beside'):
        load(text)
    assert links(load(text.replace("{", '{"crs": "plane", ', 1))) == ["1-2 5"]


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ([feature("Polygon", [[[0, 0], [1, 0], [1, 1], [0, 0]]])], "only 1 polygon"),
        ([line([0, 0])], "Line 1: A line needs at least two"),
        ([feature("Point", [[0, 0], [1, 1]])], "Line 1: .*shape"),
        ([feature("Circle", [0, 0])], 'Line 1: "Circle" is not a type'),
        ([line([0, 0], [1, 0], cost=2), line([1, 0], [2, 0])], 'Line 1: .*no cost in "cost"'),
        ([line([0, 0], [1, 0]), *(feature("Point", [0, 0], prize=p) for p in (1, 2))], "keep one of them"),
    ],
)
def test_a_fault_is_named(load, features, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(collection(*features))
