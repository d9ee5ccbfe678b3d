"""GEXF and Pajek, in both of which an edge without a weight weighs 1."""

import pytest

import moatlab
from tests.support.files import changed, file_text, links, says


def test_gephi_leaves_out_each_weight_of_1(load):
    instance = load(changed("kite.gexf", 'weight="2.5" ', ""))
    assert links(instance)[2] == "Left>Tail 1" and says(instance, "for 1 edge with none")


def test_a_mutual_edge_is_one_edge_in_a_directed_graph(load):
    instance = load(changed("kite.gexf", '"undirected"', '"directed"'))
    assert links(instance) == ["Top>Left 3", "Top-Right 3", "Left>Tail 2.5"]


def gexf(attvalues, nodes='<node id="a"/><node id="b"/>'):
    return (
        '<gexf><graph><attributes class="edge"><attribute id="0" title="length"><default>7</default></attribute>'
        f'</attributes><nodes>{nodes}</nodes><edges><edge source="a" target="b"/>\n'
        f'<edge source="b" target="a"><attvalues>{attvalues}</attvalues></edge></edges></graph></gexf>'
    )


def test_attributes_of_edges_and_their_defaults(load):
    assert links(load(gexf('<attvalue for="0" value="2"/>'))) == ["a-b 7", "b-a 2"]


def test_a_cost_that_changes_with_time_is_no_cost(load):
    text = gexf('<attvalue for="0" value="2" end="5"/><attvalue for="0" value="3" start="5"/>')
    with pytest.raises(moatlab.InputError, match=r"Line 2: .*changes with time"):
        load(text)
    assert says(load(text, weight="none"), "The graph changes with time")


@pytest.mark.parametrize(
    "nodes",
    [
        '<node id="g"><nodes><node id="a"/><node id="b"/></nodes></node>',
        '<node id="a" pid="g"/><node id="b" pid="g"/><node id="g"/>',
    ],
)
def test_a_hierarchy_is_flattened(load, nodes):
    instance = load(gexf("", nodes))
    assert instance.ids == ("a", "b") and says(instance, 'and not "g"')


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*Vertices 3\n*Edgeslist\n1 2 3\n*Arcslist\n3 2", "1-2 1, 1-3 1, 3>2 1"),
        ("*vertices 3\n*arcs\n*edges 2\n1 2 4 % Dear.\n% 1 3 1\n2 3 w 9 c Red", "1-2 4, 2-3 1"),
        ("*Vertices 3\n*Matrix\n0 4 0\n4 0 2\n0.0 0 0", "1-2 4, 2>3 2"),
        ("* Vertices 2\n1 a 0 0 box HOOKS CART 1 2\n* Edges\n1 2 3", "a-2 3"),
        ("*Vertices 3 1\n*Matrix\n5 6", "1-2 5, 1-3 6"),
        ('*Vertices 3\n2 "New York"\n*Edges\n1 2 2\n2 1 2', "1-New York 2, New York-1 2"),
        ('*Vertices 2\n*Arcs :1 "likes"\n1 2 3 [1-4]\n*Edges\n2: 1 2 5', "1>2 3, 1-2 5"),
        ('*Vertices 2\n*Edges\n1 2 l "8"', "1-2 8"),
    ],
)
def test_each_section_of_pajek(load, text, expected):
    assert ", ".join(links(load(text))) == expected


def test_the_known_fault(load):
    assert moatlab.solve(load(file_text("faults/pajek.net"))).cost == 9


def test_the_rest_of_a_project_is_named(load):
    rest = "*Partition kinds\n*Vertices 4\n1\n1\n2\n2\n*Network Other\n*Vertices 2\n*Edges\n1 2\n"
    instance = load(file_text("kite.net") + rest)
    assert (instance.title, instance.n, len(instance.edges)) == ("Kite", 4, 3)
    assert says(instance, "*Partition kinds") and says(instance, "several graphs")


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("kite.gexf", 'count="4"', 'count="5"', "Line 7: 5 nodes declared, but 4 listed"),
        ("kite.gexf", 'x="-4"', 'x="-4,5"', "Line 9: x must be a number"),
        ("kite.gexf", 'target="3"', 'target="8"', 'Line 16: .*"8", which is not a vertex'),
        ("kite.net", "2 4 2.5", "2 5 2.5", "Line 12: There is no vertex 5"),
        ("kite.net", "2 4 2.5", "2 4 2 5", "Line 12: Expected parameters"),
        ("kite.net", "2 4 2.5", "2", "Line 12: Expected two vertices"),
        ("kite.net", "3 Right", "2 Right", "Line 6: Vertex 2 is already on line 5"),
        ("kite.net", "3 Right", "3 Far right", "Line 6: .*quotation marks"),
        ("kite.net", "*Edges", "*Edges 3", "Line 8: 3 edges declared, but 2"),
        ("kite.net", "*Arcs", "*Matrix", "Line 11: .*takes 16 numbers, but there are 3"),
        ("kite.net", "*Arcs", "*Arks", "Line 11: .*not a section"),
    ],
)
def test_a_fault_is_named_with_its_line(load, name, old, new, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(changed(name, old, new))


def test_a_partition_is_no_network(load):
    with pytest.raises(moatlab.InputError, match="It is a partition"):
        load("*Vertices 3\n1\n2\n3\n")
