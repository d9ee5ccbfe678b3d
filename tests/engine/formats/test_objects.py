"""Python objects follow the rules of files, and the solution comes back on the program's own nodes."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import moatlab
from tests.support.build import contents

PRIZES = "prize-steiner-tree"


def cost(instance):
    return moatlab.solve(instance).cost


def roads(kind=nx.Graph):
    graph = kind()
    graph.add_node("a", x=8.0, y=50.0, Prize=5000, colour="red")
    graph.add_node("b", x=8.01, y=50.0, Prize=4000, root=True)
    graph.add_edges_from([("a", "b"), ("b", "a")], length=800, lanes=2)
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
def test_a_graph_reads_as_its_file_does(tmp_path, kind):
    nx.write_graphml(graph := roads(kind), tmp_path / "roads")
    direct, filed = moatlab.from_networkx(graph, PRIZES), moatlab.load(tmp_path / "roads")
    assert contents(direct) == contents(filed) and cost(direct) == 800 and direct.params["root"] == "b"
    assert direct.remarks == (filed.remarks[0].replace("GraphML", "a networkx graph"), *filed.remarks[1:])


def test_latitude_and_longitude_give_kilometres():
    graph = nx.path_graph(2)
    nx.set_node_attributes(
        graph, {0: {"lat": 50, "lon": 8, "name": "A"}, 1: {"lat": 51, "lon": 8, "name": "B"}}
    )
    instance = moatlab.from_networkx(graph, "shortest-path", source=0, target=1)
    assert cost(instance) == pytest.approx(111.195, abs=1e-3) and instance.ids == ("0", "1")


def test_a_word_that_a_program_uses_otherwise_is_only_noted():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: {"terminal": "T1", "prize": "gold", "position": "goalkeeper"}})
    instance = moatlab.from_networkx(graph, "spanning-tree")
    assert cost(instance) == 1 and 'Not used: "terminal", "prize", "position".' in instance.remarks


def test_edges_without_a_cost_beside_those_with_one_are_noted():
    graph = nx.Graph([(0, 1, {"weight": np.float32(0.1)}), (1, 2, {})])
    nx.set_node_attributes(graph, {0: (0, 0), 1: (1, 0), 2: (4, 4)}, "pos")
    instance = moatlab.from_networkx(graph, "spanning-tree")
    assert instance.costs.tolist() == [float(np.float32(0.1)), 5]
    assert "Without a cost, and so at its length: 1 edge." in instance.remarks


@pytest.mark.parametrize("keyed", [dict, pd.Series])
def test_a_dictionary_or_a_series_is_read_by_its_keys(keyed):
    path = nx.path_graph("abc")

    def posed(problem, **params):
        return moatlab.from_networkx(path, problem, **{name: keyed(value) for name, value in params.items()})

    assert cost(moatlab.from_networkx(path, PRIZES, root="a", penalty=keyed({"c": 9, "b": 0, "a": 0}))) == 2
    assert posed("steiner-tree", terminals={"c": True, "b": False, "a": True}).params["terminals"] == (
        "a",
        "c",
    )
    assert posed("steiner-forest", groups={"c": 7, "b": None, "a": 7}).params["groups"] == (("a", "c"),)
    assert posed("steiner-forest", groups={"red": ["b", "c"]}).params["groups"] == (("b", "c"),)
    assert posed("survivable-network", requirements={("c", "a"): 1}).params["requirements"] == (
        ("c", "a", 1),
    )
    edges = posed("k-edge-connected", existing={("c", "b"): True}).edges
    assert edges.attribute("existing", 0).tolist() == [0, 1]
    points = moatlab.from_points(keyed({"q": (3, 4), "p": (0, 0)}), "matching")
    assert moatlab.solve(points).edges == [("q", "p")] and cost(points) == 5
    with pytest.raises(moatlab.InputError, match='"d", which is not a vertex'):
        posed(PRIZES, penalty={"a": 1, "b": 1, "d": 1})


def test_a_column_of_the_points_own_table_goes_by_position_and_says_so():
    table = pd.DataFrame({"x": [0, 1, 5, 9], "y": 0, "p": [4, 3, 2, np.nan]})
    for rows in (table, table.iloc[[3, 0, 2]]):
        instance = moatlab.from_points(rows[["x", "y"]].to_numpy(), PRIZES, penalty=rows["p"])
        assert instance.attribute("penalty").tolist() == rows["p"].fillna(0).tolist()
        assert "read in their order" in instance.remarks[0]


def test_a_list_on_nodes_that_were_added_out_of_order_gets_a_note():
    mixed = moatlab.from_networkx(nx.Graph([(2, 0), (0, 1)]), PRIZES, penalty=np.array([7, 8, 9]))
    assert mixed.attribute("penalty")[mixed.index["2"]] == 7 and "were added, {2, 0, 1}" in mixed.remarks[-1]
    assert "added" not in " ".join(moatlab.from_networkx(nx.path_graph(3), PRIZES, penalty=[7, 8, 9]).remarks)


def test_nodes_may_be_named_by_anything_equal_to_them():
    grid, corners = nx.grid_2d_graph(3, 3), np.array([[0, 0], [2, 2]])
    assert cost(moatlab.from_networkx(grid, "steiner-tree", terminals=[tuple(row) for row in corners])) == 4
    assert cost(moatlab.from_networkx(grid, "steiner-tree", terminals=corners)) == 4
    assert cost(moatlab.from_networkx(grid, "steiner-forest", groups=[(0, 0), (0, 2)])) == 2
    assert cost(moatlab.from_networkx(grid, "steiner-tree", terminals=(1, 1))) == 0
    assert cost(moatlab.from_networkx(grid, "steiner-tree", terminals=grid.nodes)) == 8
    assert cost(moatlab.from_networkx(nx.path_graph(5), "steiner-tree", terminals=np.array([1.0, 3.0]))) == 2
    mask = np.array([True, False, True, False, False])
    assert cost(moatlab.from_networkx(nx.path_graph(5), "steiner-tree", terminals=mask)) == 2
    ends = object(), frozenset("ab")
    assert cost(moatlab.from_networkx(nx.Graph([ends]), "shortest-path", source=ends[0], target=ends[1])) == 1


def test_a_dataframe_reads_as_its_file_does(tmp_path):
    places = pd.DataFrame(
        {"name": [*"pqr"], "x": [0, 1.125, 3], "y": [0, 0, 1], "prize": [3, None, 2], "n": "a"}
    )
    links = pd.DataFrame({"from": [*"pq"], "to": [*"qr"], "km": [0.5, 0.25]})
    places.to_csv(tmp_path / "places", index=False), links.to_csv(tmp_path / "links", index=False)
    filed = moatlab.load(tmp_path / "places")
    for direct in (moatlab.load(places), moatlab.from_points(places.set_index("name"), PRIZES)):
        assert contents(direct) == contents(filed)
        assert direct.remarks == (filed.remarks[0].replace("CSV", "a DataFrame"), *filed.remarks[1:])
    paired = contents(moatlab.load(tmp_path / "links", pair_with=tmp_path / "places"))
    assert contents(moatlab.load(links, pair_with=places)) == paired
    assert contents(moatlab.load(tmp_path / "links", pair_with=places)) == paired
    with pytest.raises(moatlab.InputError, match=r'Row "1": .*negative'):
        moatlab.load(links.assign(km=[1, -1]))


def test_dataframes_of_other_shapes():
    graph = nx.Graph([(0, 1, {"weight": 4}), (1, 2, {"weight": 2}), (2, 3, {"weight": 1})])
    for frame in (nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph)):
        run = moatlab.solve(moatlab.load(frame))
        assert run.cost == 7 and nx.utils.edges_equal(run.to_networkx().edges, graph.edges)
    assert cost(moatlab.from_points(pd.DataFrame([[0, 1], [3, 5]]), "matching")) == 5
    assert cost(moatlab.from_points(pd.DataFrame({"a": [0, 3], "b": [1, 5]}), "matching")) == 5
    with pytest.raises(moatlab.InputError, match="not clear"):
        moatlab.from_points(pd.DataFrame({"from": ["a"], "to": ["b"]}), "matching")


def test_pandas_is_never_imported():
    code = "import sys, moatlab; moatlab.solve(moatlab.from_points({'a': (0, 0)}, 'spanning-tree')).to_networkx()"
    subprocess.run([sys.executable, "-c", f"{code}; assert 'pandas' not in sys.modules"], check=True)


def test_the_solution_is_on_the_programs_own_nodes_with_their_attributes():
    grid = nx.grid_2d_graph(3, 3)
    nx.set_node_attributes(grid, "red", "colour")
    nx.set_edge_attributes(grid, {edge: {"length": 2, "ends": edge} for edge in grid.edges})
    run = moatlab.solve(moatlab.from_networkx(grid, "steiner-tree", terminals=[(0, 0), (0, 2)]))
    tree = run.to_networkx()
    assert type(tree) is nx.Graph and dict(tree.nodes("colour")) == {(0, y): "red" for y in range(3)}
    assert all({*data["ends"]} == {u, v} for u, v, data in tree.edges(data=True))
    assert tree.size("length") == tree.size("cost") == run.cost == 4
    tree.nodes[0, 0]["colour"] = tree.edges[(0, 0), (0, 1)]["length"] = None
    assert grid.nodes[0, 0]["colour"] == "red" and grid.size("length") == 24


def test_the_solution_keeps_parallel_edges_copies_and_shortcuts():
    twins = nx.MultiGraph([(1, 2, key, {"weight": cost}) for key, cost in (("dear", 9), ("a", 1), ("b", 2))])
    solution = moatlab.solve(moatlab.from_networkx(twins, "k-edge-connected", k=2)).to_networkx()
    assert sorted(solution.edges(keys=True)) == [(1, 2, "a"), (1, 2, "b")]
    twice = moatlab.from_networkx(
        nx.path_graph(2), "survivable-network", requirements=[(0, 1, 2)], duplication="doubling"
    )
    assert moatlab.solve(twice).to_networkx().number_of_edges(0, 1) == len(moatlab.solve(twice).edges) > 1
    pairs = moatlab.solve(moatlab.from_networkx(nx.star_graph(3), "matching")).to_networkx()
    assert sorted(via or [] for _, _, via in pairs.edges(data="via")) == [[], [0]]
    alone = moatlab.solve(moatlab.from_networkx(nx.path_graph(3), "steiner-tree", terminals=[1]))
    assert list(alone.to_networkx()) == [1]


def test_an_iterator_is_read_whole():
    graph = nx.path_graph(4)
    assert moatlab.from_networkx(graph, "steiner-tree", terminals=graph.neighbors(1)).params["terminals"] == (
        "0",
        "2",
    )
    instance = moatlab.from_points([(0, 0), (1, 0)], "steiner-tree", terminals=map(str, (1, 2)))
    assert moatlab.solve(instance).cost == 1


TOWNS = pd.DataFrame({"name": [*"abc"], "x": [0, 3, 6], "y": [0, 4, 8], "worth": [1, 2, 9]})


def test_a_column_goes_with_its_rows_however_they_are_sorted_or_chosen():
    def penalties(frame, column):
        instance = moatlab.from_points(frame, "prize-steiner-tree", penalty=column)
        return dict(zip(instance.xy[:, 0], instance.attribute("penalty"), strict=True))

    for frame in (TOWNS, TOWNS[::-1], TOWNS[["x", "y"]], TOWNS[::-1][["x", "y"]]):
        assert penalties(frame, TOWNS.worth) == penalties(frame, TOWNS.worth[::-1]) == {0: 1, 3: 2, 6: 9}
        assert penalties(frame, TOWNS.worth[1:]) == {0: 0, 3: 2, 6: 9}
        instance = moatlab.from_points(frame, "steiner-tree", terminals=TOWNS[TOWNS.x > 0].index)
        assert {instance.xy[instance.index[name], 0] for name in instance.params["terminals"]} == {3, 6}
    with pytest.raises(moatlab.InputError, match="could be rows of the DataFrame or ids"):
        penalties(TOWNS[["x", "y"]], pd.Series({1: 9}))
    with pytest.raises(moatlab.InputError, match="could be rows of the DataFrame or ids"):
        penalties(TOWNS[["x", "y"]].assign(id=[2, 0, 1]), pd.Series({0: 1, 1: 2, 2: 9}))


def test_a_series_may_be_the_paired_table():
    edges = pd.DataFrame({"from": [*"ab"], "to": [*"bc"]})
    assert moatlab.load(edges, pair_with=pd.Series({"c": 9}, name="prize")).attribute("penalty").sum() == 9


def test_a_dictionary_of_columns_is_not_two_points():
    with pytest.raises(moatlab.InputError, match="two points or two columns"):
        moatlab.from_points({"x": [0, 3], "y": [0, 4]}, "matching")
