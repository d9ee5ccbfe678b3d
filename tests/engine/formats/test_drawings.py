"""What all graph formats must do alike: one kite, as each tool would write it, and the limits."""

import networkx as nx
import pytest

import moatlab
from engine.formats import reading
from tests.support.files import changed, file_text, links, places, says

KITES = [f"kite.{suffix}" for suffix in ("dot", "gexf", "net", "cyjs", "json", "gml", "graphml")]
GRAPHS = [*KITES, "roads.geojson", "sparse.mtx", "dense.mtx", "arcs.gr"]


@pytest.mark.parametrize("name", KITES)
def test_the_kite_has_its_top_up_its_costs_its_one_arc_and_its_terminals(load, name):
    instance = load(file_text(name))
    assert places(instance) == {"Top": (0, 9), "Left": (-4, 5), "Right": (4, 5), "Tail": (0, -3)}
    assert links(instance) == ["Top-Left 3", "Top-Right 3", "Left>Tail 2.5"]
    assert moatlab.solve(instance).cost == 5.5


@pytest.mark.parametrize("name", KITES)
def test_a_bad_cost_is_named_with_its_line(load, name):
    line = file_text(name).partition("2.5")[0].count("\n") + 1
    with pytest.raises(moatlab.InputError, match=f"Line {line}: .*negative"):
        load(changed(name, "2.5", "-2.5"))
    with pytest.raises(moatlab.InputError, match=f"Line {line}"):
        load(changed(name, "2.5", "2,5"))


@pytest.mark.parametrize("name", [name for name in GRAPHS if name != "kite.net"])  # Pajek marks no end.
def test_a_file_that_is_cut_short_is_refused(load, name):
    with pytest.raises(moatlab.InputError, match=r"Line \d"):
        load(file_text(name).rstrip().rpartition("\n")[0])


@pytest.mark.parametrize("name", ["kite.dot", "kite.net", "kite.gml", "sparse.mtx"])
def test_a_stray_first_line_does_not_make_a_table_of_it(load, name):
    with pytest.raises(moatlab.InputError, match=r"Line 1: .*(not valid|before)"):
        load("1 2 3\n" + file_text(name))


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("limit", ["MOST_VERTICES", "MOST_EDGES"])
def test_the_limits_hold(load, monkeypatch, name, limit):
    monkeypatch.setattr(reading, limit, 1)
    with pytest.raises(moatlab.InputError, match="above the limit of 1"):
        load(file_text(name))


def names(prefix):
    return " ".join(f"{prefix}{number}" for number in range(3000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"graph {{ {{{names('a')}}} -- {{{names('b')}}} }}", "9,000,000 edges, above the limit"),
        ("*Vertices 2000001\n*Edges\n", "Line 1: .*above the limit"),
        ("%%MatrixMarket matrix coordinate real general\n2000001 2000001 0\n", "Line 2: .*above the limit"),
        ("%%MatrixMarket matrix coordinate real general\n9 9 5000001\n", "Line 2: .*above the limit"),
        ("%%MatrixMarket matrix array real general\n9000 9000\n", "Line 2: .*above the limit"),
        ("graph {" + "{" * 5000, "nested more than 100"),
        ("<gexf><meta/><graph>" + "<nodes><node id='a'>" * 5000 + "</node>", "nested more than 100"),
        ('{"type": "GeometryCollection", "geometries": [' * 5000, "nested more than 100"),
        ('{"elements": ' + "[" * 5000, "nested more than 100"),
        ('<!DOCTYPE gexf [<!ENTITY a "b">]><gexf><graph/></gexf>', "entities"),
        ('<!DOCTYPE gexf SYSTEM "other.dtd"><gexf><graph>&a;</graph></gexf>', "entities"),
    ],
    ids=lambda value: value[:20],
)
def test_a_small_file_cannot_ask_for_heavy_work(load, text, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text)


@pytest.mark.parametrize("write", [nx.write_graphml, nx.write_gml, nx.write_gexf, nx.write_pajek])
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes(tmp_path, write, kind):
    graph = kind()
    graph.add_weighted_edges_from([("Åby & co", "b", 2), ("Åby & co", "b", 2), ("b", "c", 1e-7)])
    graph.add_node("apart")
    write(graph, tmp_path / "graph")
    instance = moatlab.load(tmp_path / "graph")
    way = ">" if graph.is_directed() else "-"
    assert instance.ids == ("Åby & co", "b", "c", "apart")
    assert links(instance) == [f"Åby & co{way}b 2", f"Åby & co{way}b 2", f"b{way}c 1e-07"]


def test_positions_that_are_all_alike_do_not_make_edges_free(load):
    instance = load("*Vertices 2\n1 a 0.0 0.0\n2 b 0.0 0.0\n*Edges\n1 2\n")
    assert links(instance) == ["a-b 1"] and says(instance, "all vertices at one place")
