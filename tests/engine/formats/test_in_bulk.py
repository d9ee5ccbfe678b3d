"""Long inputs are read many values at a time, and must mean what they would value by value."""

from decimal import Decimal
from math import inf, nan

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.basics.many_numbers import numbers_or_nan
from engine.basics.values import number
from engine.formats.text import plain_lines
from tests.support.build import edge_rows

CITIES = 150  # Enough for a matrix to be cut into several pieces.
_HALVES = np.random.default_rng(0).integers(1, 10**6, (CITIES, CITIES))
COSTS = _HALVES + _HALVES.T


def explicit(words, per_line, layout="FULL_MATRIX", n=CITIES):
    """The numbers begin on line 5."""
    lines = (" ".join(words[start : start + per_line]) for start in range(0, len(words), per_line))
    header = f"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    return header + "EDGE_WEIGHT_SECTION\n" + "\n".join(lines)


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("plain", ["7", 7])
def test_many_numbers_are_judged_as_one_is(plain, signed):
    texts = ["2.5", "-3", "-0", "1_0", "nan", "inf", "1e100", "1e101", "1e-100", "1e-101", "", "٣"]
    others = [-2, -0.0, nan, inf, 10**400, True, None, b"1", 2j, Decimal("1.5"), np.float32(0.1), np.True_]
    for value in texts + others:
        try:
            expected = number(value, "It", signed)
        except moatlab.InputError:
            expected = nan
        assert repr(numbers_or_nan([plain, value], signed).tolist()) == repr([7.0, expected]), value


@pytest.mark.parametrize("way", ["ROW", "COL"])
@pytest.mark.parametrize("diagonal", ["", "DIAG_"])
@pytest.mark.parametrize("side", ["UPPER", "LOWER"])
def test_each_triangle_gives_each_pair_its_cost(load, side, diagonal, way):
    cells = [(a, b) if way == "ROW" else (b, a) for a in range(5) for b in range(5)]
    listed = [(u, v) for u, v in cells if (diagonal if u == v else (u < v) == (side == "UPPER"))]
    edges = load(explicit([str(COSTS[cell]) for cell in listed], 3, f"{side}_{diagonal}{way}", 5)).edges
    assert edges.rows() == [(u, v, COSTS[u, v]) for u in range(5) for v in range(u + 1, 5)]


@pytest.mark.parametrize("per_line", [1, 7, CITIES**2])
@pytest.mark.parametrize("form", ["{}", "0{}", "{}.5", "{}000000000000000"])
def test_a_long_matrix_keeps_every_number(load, per_line, form):
    edges = load(explicit([form.format(cost) for cost in COSTS.ravel()], per_line)).edges
    expected = [float(form.format(cost)) for cost in COSTS[np.triu_indices(CITIES, 1)]]
    assert edges.given_cost.tolist() == expected


@pytest.mark.parametrize("per_line", [1, 7, CITIES**2])
@pytest.mark.parametrize(("word", "fault"), [("-1", "negative"), ("1_0", "a number"), ("1", "asymmetric")])
def test_a_fault_late_in_a_long_matrix_is_named_with_its_line(load, per_line, word, fault):
    words, place = [str(cost) for cost in COSTS.ravel()], CITIES**2 - 30
    words[place] = word
    with pytest.raises(moatlab.InputError, match=f"Line {5 + place // per_line}: .*{fault}"):
        load(explicit(words, per_line))


def test_comments_and_blank_lines_within_a_matrix_count_as_lines(load):
    with pytest.raises(moatlab.InputError, match=r"Line 9: .*negative"):
        load(explicit(["1", "# note", "", "2", "-3"], 1, "UPPER_ROW", 3))


def test_a_table_may_give_a_cost_on_either_side_of_its_diagonal(load):
    text = ",a,b,c,d\na,0,,2,-\nb,1,0,3\nc,2,0,0\nd,4,,5,0\n"
    assert edge_rows(load(text)) == [
        ("b", "a", 1),
        ("a", "c", 2),
        ("d", "a", 4),
        ("b", "c", 3),
        ("d", "c", 5),
    ]
    with pytest.raises(moatlab.InputError, match=r"Line 5: .*negative"):
        load(text.replace("4", "-4"))
    with pytest.raises(moatlab.InputError, match=r"Line 2: .*negative"):
        load(text.replace("2", "-2"))


def test_of_several_faults_in_a_table_the_first_is_named(load):
    with pytest.raises(moatlab.InputError, match=r"Line 3: .*negative"):
        load("from,to,cost\na,b,1\nb,c,-1\nc,,1\n")
    with pytest.raises(moatlab.InputError, match=r'Line 3: "2.5" does not fit'):
        load("x;y\n1,5;2\n1;2.5\n3.5;1\n")


@pytest.mark.parametrize(
    ("nodes", "edge", "message"),
    [
        ({}, {"weight": True}, 'Edge "b"–"c": The cost must be a number'),
        ({"b": {"pos": (0, 0)}}, {}, 'Edge "b"–"c": Its cost is missing'),
        ({"b": {"pos": (0, 0)}, "c": {"x": 1, "y": inf}}, {}, 'Node "c": y must be a finite'),
        ({"c": {"pos": (0, 0, 0)}}, {}, 'The position of node "c" must be'),
        ({"c": {"penalty": "high"}}, {}, 'Node "c": The penalty must be a number'),
    ],
)
def test_a_fault_in_a_networkx_graph_names_its_place(nodes, edge, message):
    graph = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", edge)])
    nx.set_node_attributes(graph, nodes)
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.from_networkx(graph, "spanning-tree")


def test_each_kind_of_line_end_is_one_line():
    assert plain_lines("a\r\nb\rc\r\r\nd\r\r\r\ne") == "a\nb\nc\nd\n\ne"
