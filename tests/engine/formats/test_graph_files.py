"""TSPLIB's distances, SteinLib's two meanings of TP, graph formats and maps."""

import gzip
from pathlib import Path

import numpy as np
import pytest

import moatlab
from engine.formats.geography import great_circle, project
from engine.instances.layout import with_layout
from tests.support.build import contents, edge_rows
from tests.support.files import says

FILES = Path(__file__).parents[2] / "files"


def text(name):
    return (FILES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("kind", "point", "distance"),
    [
        ("EUC_2D", "3 4.1", 5),
        ("CEIL_2D", "3 4.1", 6),
        ("CEIL_2D", "3 4", 5),
        ("ATT", "30 10", 10),
        ("ATT", "30 11", 11),
        ("MAN_2D", "3 4.5", 8),
        ("MAX_2D", "3 4.4", 4),
        ("GEO", "1.30 0", 167),
        ("GEO", "-0.45 0", 84),
    ],
)
def test_tsplib_distances(load, kind, point, distance):
    instance = load(f"dimension : 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 0 0\n2 {point}")
    assert moatlab.solve(instance).cost == distance


@pytest.mark.parametrize(
    ("layout", "numbers"),
    {
        "FULL_MATRIX": "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
        "UPPER_ROW": "1 2 3 4 5 6",
        "LOWER_ROW": "1 2 4 3 5 6",
        "UPPER_COL": "1 2 4 3 5 6",
        "LOWER_COL": "1 2 3 4 5 6",
        "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
        "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
        "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
        "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
    }.items(),
)
def test_every_layout_of_a_matrix(load, layout, numbers):
    written = text("matrix.tsp").replace("UPPER_ROW", layout).replace("1 2 3\n4 5\n6", numbers)
    drawn = load(written.replace("EOF", "DISPLAY_DATA_SECTION\n2 5 5\n1 0 0\n3 1 1\n4 1 1"))
    assert drawn.costs.tolist() == [1, 2, 3, 4, 5, 6] and drawn.xy[1].tolist() == [5, 5]


def test_tp_lines_that_could_be_either_are_asked_about(load):
    stp = "section graph\nnodes 3\ne 1 2 1\ne 2 3 1\nend\nsection terminals\ntp 1 3\nend\n"
    with pytest.raises(moatlab.InputError, match="--tp prizes or --tp pairs"):
        load(stp)
    assert load(stp, tp="pairs").params["groups"] == (("1", "3"),)
    assert load(stp, tp="prizes").attribute("penalty").tolist() == [3, 0, 0]
    assert load(stp.replace("tp 1 3", "tp 1 3.5")).problem == "prize-steiner-tree"


@pytest.mark.parametrize("name", ["ring.graphml", "ring.gml", "ring.json"])
def test_parallel_edges_loops_repeated_labels_and_numbers_as_text(load, name):
    instance = load(text(name))
    a, b, c = instance.ids
    assert instance.ids == ("Åby", "Mill (1)", "Mill (2)")
    assert edge_rows(instance) == [(c, b, 1.5), (a, b, 2), (a, b, 3), (c, c, 4)]
    assert 'Not used: "toll".' in instance.remarks
    assert contents(load(gzip.compress(text(name).encode("utf-16")))) == contents(instance)
    assert load(text(name), weight="TOLL").costs.tolist() == [7, 8, 9, 1]
    assert load(text(name), weight="none").costs.tolist() == [1, 1, 1, 1]
    assert load(text(name), columns={"label": "none"}).ids == ("0", "1", "2")
    with pytest.raises(moatlab.InputError, match='Did you mean "toll"'):
        load(text(name), weight="tol")


def test_arcs_lose_their_direction_aloud(load):
    instance = load(text("arcs.gr"))
    assert instance.n == 4 and edge_rows(instance) == [("1", "2", 5), ("2", "3", 1)]
    assert says(instance, "1 pair") and says(instance, "1 one-way arc")
    assert load(text("arcs.gr").replace("2 1 5", "2 1 6")).costs.tolist() == [5, 6, 1]


PARIS_LONDON = 343.9  # From (48.8567 N, 2.3508 E) to (51.5072 N, 0.1275 W).
MAP = """graph [ node [ id 1 Latitude 48.8567 Longitude 2.3508 ] node [ id 2 Latitude 51.5072 Longitude -0.1275 ]
node [ id 3 ] edge [ source 1 target 2 ] edge [ source 1 target 3 ] edge [ source 3 target 2 ] ]"""


def test_a_map_has_north_up_costs_in_kilometres_and_says_what_it_guessed(load):
    instance = load(MAP)
    assert instance.costs[0] == pytest.approx(PARIS_LONDON, abs=0.5)
    assert instance.xy[1, 1] > instance.xy[0, 1] and instance.xy[1, 0] < instance.xy[0, 0]
    assert PARIS_LONDON - 1 < instance.costs[1:].sum() < 1.1 * PARIS_LONDON
    assert any("2 edges are estimates" in remark for remark in instance.remarks)
    points = load("lon;lat\n2,3508;48,8567\n-0,1275;51,5072")
    assert moatlab.solve(points).cost == pytest.approx(PARIS_LONDON, abs=0.5)


@pytest.mark.parametrize("centre", [(10, 50), (180, -20), (0, 85)])
def test_a_projection_keeps_the_bound_that_it_states(centre):
    places = centre + np.random.default_rng(1).uniform((-30, -20), (30, 5), (60, 2))
    places[:, 0] = (places[:, 0] + 180) % 360 - 180
    drawn, (u, v) = project(places), np.triu_indices(60, 1)
    ratio = np.linalg.norm(drawn.xy[u] - drawn.xy[v], axis=1) / great_circle(places[u], places[v])
    assert ratio.min() > 1 - 1e-6 and ratio.max() < 1 + drawn.stretch < 1.08


def test_a_layout_draws_dear_edges_longer(load):
    instance = with_layout(load("a b 1\nb c 1\nc d 9\nd e 1\n"))
    lengths = instance.lengths(instance.edges.u, instance.edges.v)
    assert lengths[2] > 1.5 * lengths[[0, 1, 3]].max()


LAUGHS = (
    '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><graphml>&b;</graphml>'
)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("ring.graphml", ">1.5<", ">-1.5<", "Line 10: .*negative"),
        ("ring.graphml", ">3<", ">NaN<", "Line 12: .*finite"),
        (
            "ring.graphml",
            'source="2" target="1"',
            'source="9" target="1"',
            'Line 10: .*"9", which is not a vertex',
        ),
        ("ring.graphml", 'node id="2"', 'node id="1"', "Line 9: .*already on line 8"),
        ("ring.graphml", "</graph>\n</graphml>", "", "Line 1[45]: .*cut short"),
        ("ring.graphml", "Åby", "<a>" * 200, "Line 7: .*nested"),
        ("ring.gml", "Length 4", "Length INF", "Line 9: .*finite"),
        ("ring.gml", "Length 4", "", 'Line 9: .*no cost in "Length"'),
        ("ring.gml", "source 2 target 1", "source 8 target 1", 'Line 6: .*"8", which is not a vertex'),
        ("ring.gml", "toll 1 ]\n]", "toll", "Line 9: .*cut short"),
        ("ring.gml", "toll 1", "a [ " * 200, "Line 9: .*nested"),
        ("ring.json", ": 3,", ": Infinity,", "Line 6: .*finite"),
        ("ring.json", '"source": 2, "target": 2', '"source": 2, "target": 3', "Line 7: .*not a vertex"),
        ("arcs.gr", "p sp 4 3", "p sp 4 4", "Line 2: 4 edges declared, but 3"),
        ("arcs.gr", "p sp 4 3", "p sp 1000000000 3", "Line 2: .*above the limit"),
        ("arcs.gr", "2 3 1", "2 3", "Line 5: "),
        ("matrix.tsp", "6\n", "", "Line 3: .*takes 6 numbers, but there are 5"),
        ("matrix.tsp", "4 5", "nan 5", "Line 8: .*finite"),
        ("matrix.tsp", "N: 4", "N: 1000000", "Line 3: .*above the limit"),
        (
            "matrix.tsp",
            "UPPER_ROW\nEDGE_WEIGHT_SECTION",
            "FULL_MATRIX\nEDGE_WEIGHT_SECTION\n" + "9 " * 10,
            "asymmetric",
        ),
        ("version-1.json", '"penalty": 9', '"penalti": 9', 'Line 12: .*Did you mean "penalty"'),
        ("version-1.json", '"u": "007"', '"u": "7"', 'Line 17: .*"7"'),
        ("version-1.json", '"id": "0E8"', '"id": "007"', "Line 13: .*same id"),
    ],
)
def test_a_fault_is_named_with_its_line(load, name, old, new, message):
    assert old in text(name)
    with pytest.raises(moatlab.InputError, match=message):
        load(text(name).replace(old, new))


def test_entities_and_oversized_files_are_refused(load, tmp_path):
    with pytest.raises(moatlab.InputError, match=r"Line 2: .*entities"):
        load(LAUGHS)
    with (tmp_path / "large").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(moatlab.InputError, match="limit of 200 MB"):
        moatlab.load(tmp_path / "large")
