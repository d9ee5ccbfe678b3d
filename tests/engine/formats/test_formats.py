import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing.lesson import lesson_of
from engine.formats.native import dumps
from engine.instances.layout import with_layout
from sample_instances import samples
from tests.support.files import says

FILES = Path(__file__).parents[2] / "files"
NATIVE, TSP, STP = (
    (FILES / name).read_text(encoding="utf-8") for name in ("version-1.json", "points.tsp", "terminals.stp")
)


def test_version_1_opens_whole_and_is_saved_unchanged(load):
    instance = load(NATIVE)
    assert [(remark.step, remark.answer) for remark in lesson_of(instance).current] == [(1, "0E8")]
    assert instance.ids == ("Łódź", "007", "0E8") and instance.costs.tolist() == [4, 2.5]
    assert moatlab.solve(instance).cost == 4.5
    assert dumps(instance) == NATIVE


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.name)
def test_samples_survive_saving(sample, tmp_path):
    moatlab.save(instance := moatlab.load(sample.name), tmp_path / "copy.json")
    assert moatlab.solve(moatlab.load(tmp_path / "copy.json")).events == moatlab.solve(instance).events


def test_numeric_ids_stay_as_they_are_spelt(load):
    text = '{"format": "moatlab", "version": 1, "vertices": [{"id": 1.50, "x": 0, "y": 0}, {"x": 3, "y": 4}]}'
    assert moatlab.solve(load(text)).edges == [("1.50", "2")]


def test_tsplib_rounds_halves_up_and_the_problem_is_assumed_aloud(load):
    instance = load(TSP)
    assert (instance.problem, moatlab.solve(instance).cost) == ("matching", 3 + 6)
    assert says(instance, "matching is assumed")
    assert load(TSP.replace("4 20 -6.4\n", "").replace(": 4", ": 3")).problem == "spanning-tree"


def test_stp_terminals_prizes_roots_and_pairs(load):
    assert moatlab.solve(load(STP)).cost == 7
    prizes = load(STP.replace("T 1\nT 3", "TP 1 2\nTP 3 4"))
    assert (prizes.problem, prizes.attribute("penalty").tolist()) == ("prize-steiner-tree", [2, 0, 4, 0])
    assert load(STP.replace("T 1\nT 3", "RootP 2\nTP 3 4")).params["root"] == "2"
    assert load(STP.replace("T 1\nT 3", "TP 1 4")).params["groups"] == (("1", "4"),)


@pytest.mark.parametrize("text", [NATIVE, TSP, STP])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends_change_nothing(load, text, encoding, line_end):
    assert dumps(load(text.replace("\n", line_end), encoding)) == dumps(load(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("hello", "not recognised"),
        (NATIVE[:-20], "Line 20.*not valid JSON.*cut short"),
        (NATIVE.replace('"version": 1', '"version": 2'), "is version 2"),
        (NATIVE.replace('"penalty": 9', '"penalti": 9'), 'vertex 2: "penalti". Did you mean "penalty"'),
        (NATIVE.replace('"id": "0E8"', '"id": "007"'), "Vertices 2 and 3 have the same id"),
        (NATIVE.replace('"v": "0E8"', '"v": "q"'), 'Edge 2 names "q"'),
        (NATIVE.replace('"root": "Łódź"', '"root": "q"'), '"root" names "q"'),
        (NATIVE.replace("2.5", "-1"), "edge 2 must not be negative"),
        (NATIVE.replace("2.5", "NaN"), "finite"),
        (NATIVE.replace("2.5", "1e999"), "finite"),
        (NATIVE.replace(', "cost": 2.5', ""), "has no coordinates"),
        (NATIVE.replace('"x": 0, ', '"x": 0, "x": 1, '), "appears twice"),
        ('{"a":' * 100000, "nested more than 100 deep"),
        (TSP.replace(": 4", ": 5"), "DIMENSION is 5, but the file lists 4"),
        (TSP.replace("2 1.5", "1 1.5"), "Line 8: Point 1 is listed twice"),
        (TSP.replace(": TSP", ": ATSP"), "asymmetric"),
        (STP.replace("E 2 3 4", "E 2 9 4"), "Line 11: There is no vertex 9"),
        (STP.replace("Edges 4", "Edges 5"), "5 edges declared, but 4"),
        (STP.replace("Terminals 2", "Terminals 3"), "declares 3 terminals"),
        (STP.replace("Nodes 4", "Nodes 1000000000"), "above the limit"),
        (STP[: STP.index("T 3")], "cut short"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_names_its_fault(load, text, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text)


def test_whatever_is_put_in_a_json_field_there_is_a_run_or_a_message(load):
    def variants(value):
        yield from (None, True, -1, "x", [], {}, [[]], ["x"], {"x": 1})
        for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
            for inner in variants(value[key]):
                copy = value.copy()
                copy[key] = inner
                yield copy

    outcomes = set()
    for data in variants(json.loads(NATIVE)):
        try:
            outcomes.add(moatlab.solve(load(json.dumps(data))).certified)
        except moatlab.InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def test_networkx_graphs():
    g = nx.Graph()
    g.add_edge((0, 0), (0, 1), weight=2, km=7)
    assert moatlab.solve(moatlab.from_networkx(g, "shortest-path", source=(0, 0), target=(0, 1))).cost == 2
    assert moatlab.solve(moatlab.from_networkx(g, "matching", weight="km")).cost == 7
    assert says(moatlab.from_networkx(nx.path_graph(3), "spanning-tree"), "each edge costs 1")
    g.add_edge((0, 1), "far")
    with pytest.raises(moatlab.InputError, match="is missing"):
        moatlab.from_networkx(g, "spanning-tree")
    assert says(moatlab.from_networkx(nx.DiGraph([(1, 2)]), "spanning-tree"), "1 one-way arc")


def test_a_layout_is_repeatable_keeps_given_points_and_separates_the_rest(load):
    instance = moatlab.from_networkx(nx.disjoint_union(nx.star_graph(20), nx.empty_graph(5)), "matching")
    xy = with_layout(instance).xy
    assert np.array_equal(xy, with_layout(instance).xy)
    apart = np.hypot(*(xy[:, None] - xy[None, :]).T) + 99 * np.eye(len(xy))
    assert apart.min() > 0.05 * np.ptp(xy)
    partial = with_layout(load(NATIVE)).xy
    assert partial[:2].tolist() == [[0, 0], [3.2, 1]] and np.isfinite(partial).all()


def test_an_instance_cannot_be_changed():
    instance = moatlab.load("worth-the-trip")
    for change in (lambda: instance.xy.fill(0), lambda: instance.attributes["penalty"].fill(0)):
        with pytest.raises(ValueError, match="read-only"):
            change()
    with pytest.raises(TypeError):
        instance.params["root"] = "a"
