"""GraphML and GML against their specifications, and as yEd writes them."""

import pytest

import moatlab
from tests.support.files import changed, file_text, links, places, says

NODES = '<node id="a"/><node id="b"/>'
WEIGHT = '<key id="w" for="edge" attr.name="weight" attr.type="double"/>'


def graphml(body, keys=WEIGHT, about='edgedefault="undirected"'):
    return f"<graphml>{keys}\n<graph {about}>{NODES}\n{body}</graph></graphml>"


def edge(source="a", target="b", **data):
    values = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f'<edge source="{source}" target="{target}">{values}</edge>'


def test_the_known_faults(load):
    def cost(name, **options):
        return moatlab.solve(load(file_text(f"faults/{name}.graphml"), **options)).cost

    assert cost("mixed-cut", problem="incremental-cut", source="s", target="t") == 2
    assert cost("default-all") == 10
    assert cost("parallel", problem="k-edge-connected", k=2) == 2
    assert cost("yed-size") == 100
    assert load(file_text("faults/empty-default.graphml")).ids == ("Ash", "n1", "n2")


@pytest.mark.parametrize("domain", ['for="all"', 'for="edge"', ""])
def test_a_default_holds_where_there_is_no_value(load, domain):
    key = f'<key id="w" {domain} attr.name="weight"><default>5</default></key>'
    instance = load(graphml(edge() + edge(w=0), key))
    assert links(instance) == ["a-b 5", "a-b 0"] and not says(instance, "Not used")


def test_two_keys_of_one_name_are_one_field_unless_they_meet(load):
    keys = WEIGHT + WEIGHT.replace('"w"', '"n"').replace("double", "long")
    assert links(load(graphml(edge(w=1.5) + edge(n=2), keys))) == ["a-b 1.5", "a-b 2"]
    both = graphml(edge(w=1.5, n=2), keys)
    assert says(load(both), '"weight (w)", not "weight (n)"')
    assert links(load(both, weight="weight (n)")) == ["a-b 2"]


def test_data_cannot_take_the_place_of_an_end(load):
    instance = load(graphml(edge(w=1, s="b"), WEIGHT + '<key id="s" for="edge" attr.name="source"/>'))
    assert links(instance) == ["a-b 1"] and says(instance, '"source (attribute)"')


def test_a_prefix_changes_nothing(load):
    prefixed = graphml(edge(w=4)).replace("<", "<g:").replace("<g:/", "</g:")
    assert links(load(prefixed.replace("<g:graphml>", '<g:graphml xmlns:g="urn:g">'))) == ["a-b 4"]


def test_an_edge_may_differ_from_its_graph_in_direction(load):
    body = edge(w=1) + edge("b", "a", w=1).replace(">", ' directed="false">', 1)
    assert links(load(graphml(body, about='edgedefault="directed"'))) == ["a>b 1", "b-a 1"]


def test_ports_descriptions_and_other_graphs_are_named(load):
    body = '<desc>Hi</desc><node id="c"><port name="p"/></node><edge source="a" target="c" targetport="p"/>'
    instance = load(graphml(body).replace("</graphml>", "<graph/></graphml>"))
    assert all(says(instance, words) for words in ("<desc>", "<port>", "targetport", "several graphs"))


def test_a_group_is_a_vertex_only_if_an_edge_ends_at_it(load):
    assert says(load(file_text("kite.graphml")), 'and not "Wings"')
    joined = changed("kite.graphml", 'target="n1::n1"', 'target="n1"')
    assert "Top-Wings 3" in links(load(joined)) and says(load(joined), "not joined to its members")


def test_the_labels_and_boxes_of_yed_live(load):
    keys = '<key id="l" attr.name="NodeLabels"/><key id="g" attr.name="NodeGeometry"/>'
    node = (
        '<node id="{0}"><data key="l"><x:List><y:Label><y:Label.Text>{1}</y:Label.Text></y:Label></x:List></data>'
        '<data key="g"><y:RectD X="0" Y="{2}" Width="4" Height="2"/></data></node>'
    )
    text = graphml("", keys).replace(NODES, node.format("a", "Up", 0) + node.format("b", "Down", 9))
    assert places(load(text)) == {"Up": (2, -1), "Down": (2, -10)}


@pytest.mark.parametrize(("name", "line"), [("kite.graphml", 14), ("kite.gml", 10)])
def test_an_edge_without_its_label_is_named_and_the_advice_works(load, name, line):
    blank = changed(name, "2.5", " ")
    with pytest.raises(moatlab.InputError, match=f'Line {line}: .*no cost in "label".*--weight none'):
        load(blank)
    assert load(blank, weight="none").costs[0] == pytest.approx(32**0.5)


@pytest.mark.parametrize("name", ["kite.graphml", "kite.gml"])
def test_arrows_overrule_a_directed_graph_aloud(load, name):
    assert says(load(file_text(name)), "drawn with no arrow")


def test_gml_entities_lists_and_the_direction_of_each_edge(load):
    instance = load(
        'Creator "x" graph [ directed 1 # edge [ source 1 target 1 ]\n'
        'node [ id 1 label "R&D &amp; &#197;&auml; #1" pos 0 pos 3 ] node [ id 2 label "b" pos 4 pos 0 ]\n'
        "edge [ source 1 target 2 ] edge [ source 2 target 1 directed 0 ] ]"
    )
    assert links(instance) == ["R&D & Åä #1>b 5", "b-R&D & Åä #1 5"]


def test_gml_has_parallel_edges_unless_it_says_otherwise(load):
    text = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]"
    assert links(load(text)) == ["1-2 1", "2-1 1"]
    assert links(load(text.replace("graph [", "graph [ multigraph 0"))) == ["1-2 1"]


def test_y_points_up_in_gml_that_is_not_from_yed(load):
    assert places(load("graph [ node [ id 1 graphics [ x 1 y 2 ] ] ]")) == {"1": (1, 2)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml("<hyperedge/>"), "Line 3: this is a hyperedge"),
        (graphml('<node id="c"><locator/></node>'), "Line 3: .*another file"),
        (graphml("", about='parse.nodes="3"'), "Line 2: 3 nodes declared, but 2 listed"),
        (graphml("", about='edgedefault="both"'), "Line 2: edgedefault must be"),
        (graphml('<edge source="a"/>'), "Line 3: this edge has no target"),
        ("\n\n" + graphml(edge(w="<a>")), "Line 5: this is not valid XML"),
        (graphml(edge(w='1</data><data key="w">2')), 'Line 3: "weight" is given twice'),
        ("graph [\nnode [ id 1 ] ]\nedge [ source 1 target 1 ]", "Line 3: .*outside the graph"),
        ("graph [ node [ id 1\nnode [ id 2 ] ] ]", "Line 2: this node is inside the node"),
        (
            "graph [ node [ id 1 ]\nedge [ source 1 target 1 weight 1 weight 2 ] ]",
            "Line 2: .*must be numbers",
        ),
        ('graph [\nnode [ id 1 label "a ] ]', "Line 2: .*never closed"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_fault_is_named_with_its_line(load, text, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text)
