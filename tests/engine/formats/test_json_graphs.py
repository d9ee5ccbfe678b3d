"""The dialects of node-link JSON, and Cytoscape's."""

import json

import networkx as nx
import pytest

import moatlab
from tests.support.files import changed, file_text, links, places, says

NODES = [{"id": "a"}, {"id": "b"}]
LINK = {"source": "a", "target": "b", "weight": 7}
BACK = {"source": "b", "target": "a", "weight": 7}


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"Nodes": NODES, "connections": [LINK]}, "a-b 7"),
        ({"nodes": NODES, "links": [], "roads": [{"From": "a", "To": "b", "km": 7}]}, "a-b 7"),
        ({"nodes": NODES, "connections": 1, "links": [LINK]}, "a-b 7"),
        ({"nodes": NODES, "arcs": [LINK]}, "a>b 7"),
        ({"nodes": ["a", "b"], "edges": [["a", "b", 7], ["a", "b", {"cost": 8}]]}, "a-b 7, a-b 8"),
        ({"nodes": NODES, "links": [LINK, BACK]}, "a-b 7"),
        ({"nodes": NODES, "links": [LINK, BACK], "multigraph": True}, "a-b 7, b-a 7"),
        ({"nodes": NODES, "links": [LINK | {"id": 1}, BACK | {"id": 2}]}, "a-b 7, b-a 7"),
        ({"nodes": NODES, "links": [{"source": 1, "target": 0}]}, "b-a 1"),
        ({"nodes": NODES, "links": [{"source": NODES[0], "target": NODES[1]}]}, "a-b 1"),
        ({"nodes": NODES, "edges": [{"from": "a", "to": "b", "label": "7", "arrows": "from"}]}, "b>a 7"),
        ({"graphs": [{"nodes": NODES, "edges": [LINK]}]}, "a>b 7"),
        (
            {
                "options": {"type": "mixed", "multi": True},
                "nodes": [
                    {"key": "a", "attributes": {"name": "b"}},
                    {"key": "b", "attributes": {"name": "a"}},
                ],
                "edges": [
                    {"source": "a", "target": "b", "attributes": {"weight": 2}},
                    BACK | {"undirected": True},
                ],
            },
            "a>b 2, b-a 7",
        ),
        ({"elements": [{"data": LINK}, {"data": BACK}, *({"data": node} for node in NODES)]}, "a-b 7, b-a 7"),
        ([*({"group": "nodes", "data": node} for node in NODES), {"data": LINK}], "a-b 7"),
        ({"nodes": [{"data": node} for node in NODES], "edges": [{"data": LINK}]}, "a-b 7"),
    ],
)
def test_each_dialect(load, data, expected):
    assert ", ".join(links(load(json.dumps(data)))) == expected


def test_the_known_faults(load):
    assert links(load(file_text("faults/nolinks.json"))) == ["a-b 7"]
    assert moatlab.solve(load(file_text("faults/cytoscape.cyjs"))).cost == 3


@pytest.mark.filterwarnings("ignore::FutureWarning")  # Some versions warn that "links" will be "edges".
@pytest.mark.parametrize("write", [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data])
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes_with_tuples_for_nodes(load, write, kind):
    graph = kind(name="Grid")
    graph.add_node((0, 1), pos=(0, 3))
    graph.add_node((0, "x"), pos=(4, 0))
    graph.add_weighted_edges_from([((0, 1), (0, "x"), 2)] * 2)
    instance = load(json.dumps(write(graph)))
    assert (instance.title, instance.ids[0], instance.xy.tolist()) == ("Grid", "(0, 1)", [[0, 3], [4, 0]])
    assert instance.costs.tolist() == [2, 2] and instance.edges.one_way.all() == graph.is_directed()


def test_keys_that_are_not_read_are_named(load):
    nodes = [{"id": "a", "x": 0, "y": 0, "style": {"fill": "red"}, "position": "chief"}]
    instance = load(json.dumps({"nodes": nodes, "pairs": [["a", "a"]]}))
    assert all(says(instance, f'"{key}"') for key in ("style", "position", "pairs"))


def test_an_empty_cytoscape_file_is_called_empty(load):
    with pytest.raises(moatlab.InputError, match="no vertices"):
        load('{"elements": {"nodes": [], "edges": []}}')


def test_cytoscape_has_shared_names_and_compound_nodes(load):
    assert "Top" in places(load(changed("kite.cyjs", '"name"', '"shared_name"')))
    boxed = changed("kite.cyjs", '"nodes": [', '"nodes": [{"data": {"id": "60"}},')
    assert load(boxed.replace('"id": "62"', '"id": "62", "parent": "60"')).n == 4


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"nodes": NODES, "edges": [LINK], "arcs": [BACK]}, "more than one list of edges"),
        ({"nodes": NODES, "edges": [{"a": "a", "b": "b"}]}, 'needs a "source" and a "target"'),
        ({"nodes": NODES, "edges": [LINK | {"weight": {"km": 2}}]}, "must be numbers"),
        ({"nodes": NODES, "edges": [LINK], "directed": "maybe"}, "true or false"),
        ({"nodes": NODES, "adjacency": [[]]}, "each of the 2 nodes"),
        ({"graph": {"nodes": NODES, "hyperedges": [{}]}}, "hyperedges"),
        ({"elements": [{"data": NODES[0]}, {"data": {"source": "a"}}]}, "this edge has no target"),
    ],
)
def test_a_fault_is_named_with_its_line(load, data, message):
    with pytest.raises(moatlab.InputError, match=f"Line 1: .*{message}"):
        load(json.dumps(data))


@pytest.mark.parametrize("name", ["kite.json", "kite.cyjs", "roads.geojson"])
def test_whatever_is_put_in_a_field_there_is_an_instance_or_a_message(load, name):
    def variants(value):
        yield from (None, "x", [[]], {"x": []})
        if isinstance(value, list | dict):
            for key in value if isinstance(value, dict) else {0, len(value) - 1}:
                for inner in variants(value[key]):
                    copy = value.copy()
                    copy[key] = inner
                    yield copy

    outcomes = set()
    for data in variants(json.loads(file_text(name))):
        try:
            outcomes.add(load(json.dumps(data)).n > 0)
        except moatlab.InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
