"""An author can find each thing in an SVG by its name. Needs PySide6."""

import json
from xml.etree import ElementTree

import pytest

import moatlab
from animations.scenes.themes import LIGHT
from tests.support.build import graph

pytestmark = pytest.mark.usefixtures("app")


def groups(run, tmp_path, at):
    moatlab.export(run, tmp_path / "a.svg", at=at)
    return {
        group.get("id"): group for group in ElementTree.parse(tmp_path / "a.svg").getroot().findall("{*}g")
    }


def centres(group):
    return {(circle.get("cx"), circle.get("cy")) for circle in group.findall("{*}circle")}


def test_a_moat_has_the_number_that_the_trace_gives_its_set(tmp_path):
    run = moatlab.solve(moatlab.load("kruskal"))
    moatlab.export(run, tmp_path / "a.json")
    named, members = groups(run, tmp_path, len(run.events) - 1), {}
    for each in json.loads((tmp_path / "a.json").read_bytes())["sets"]:
        own = {run.instance.ids.index(name) for name in each["vertices"]}
        members[each["set"]] = own.union(*(members[child] for child in each["children"]))
        if each["y"]:
            around = set().union(*(centres(named[f"vertex-{place}"]) for place in members[each["set"]]))
            assert centres(named[f"moat-{each['set']}"]) == around
    assert len(members) == 2 * run.instance.n - 1


def test_on_a_graph_a_moats_group_holds_what_it_has_paid_of_the_edges(tmp_path):
    named = groups(moatlab.solve(graph("a b 2, b c 10, c d 20", "spanning-tree")), tmp_path, 1)
    assert [len(named[f"moat-{index}"].findall(".//{*}polyline")) for index in range(4)] == [1, 2, 2, 1]
    assert [named[name].find("{*}text").text for name in ("label-2", "cost-1-2")] == ["c", "10"]


def test_parallel_edges_keep_their_own_names_from_step_to_step(tmp_path):
    run = moatlab.solve(graph("a b 3, a b 2, b c 1", "spanning-tree"))
    first, last = (groups(run, tmp_path, at) for at in (0, len(run.events) - 1))
    edges = {"edge-0-1-0", "edge-0-1-1", "edge-1-2"}
    assert {name for name in first if "edge" in name} == {name for name in last if "edge" in name} == edges
    bold = {name for name in edges if last[name].find("{*}polyline").get("stroke") == LIGHT.ink}
    assert bold == {"edge-0-1-1", "edge-1-2"}
