"""Matrix Market, and what SteinLib, DIMACS and TSPLIB files may hold beyond a plain graph."""

import numpy as np
import pytest
from scipy import io, sparse

import moatlab
from tests.support.files import changed, file_text, links, says


def test_a_listed_zero_is_an_edge_and_the_diagonal_is_not(load):
    instance = load(file_text("sparse.mtx"))
    assert instance.n == 4 and links(instance) == ["2-1 1.5", "3-2 0"]
    assert says(instance, "costs nothing: 1 edge") and says(instance, "diagonal is not used")


def test_an_array_runs_down_its_columns_and_its_zeros_are_no_edges(load):
    assert links(load(file_text("dense.mtx"))) == ["2-1 4", "1>3 9", "2>3 2"]


@pytest.mark.parametrize("kind", [np.array, sparse.coo_matrix])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_what_scipy_writes(tmp_path, kind, symmetry):
    costs = np.array([[0, 1, 2, 0], [1, 0, 3, 4], [2, 3, 0, 5.5], [0, 4, 5.5, 0]])
    io.mmwrite(tmp_path / "costs.mtx", kind(costs), symmetry=symmetry)
    instance, found = moatlab.load(tmp_path / "costs.mtx"), np.zeros((4, 4))
    np.add.at(found, (instance.edges.u, instance.edges.v), instance.costs)
    assert (found + found.T == costs).all() and not instance.edges.one_way.any()


def test_a_pattern_has_no_costs_and_two_columns_are_points(load):
    assert links(load("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n1 2\n")) == ["2-1 1"]
    points = load("%%MatrixMarket matrix array real general\n3 2\n1\n2\n3\n-4\n5\n6\n")
    assert points.edges is None and points.xy.tolist() == [[1, -4], [2, 5], [3, 6]]


def test_a_comment_in_steinlib_starts_anywhere_but_in_a_string(load):
    assert moatlab.solve(load(file_text("faults/inline.stp"))).cost == 9
    instance = load(changed("terminals.stp", '"terminals"', '"No. #1" # Or so.').replace("END", "END#"))
    assert instance.title == "No. #1"


def with_section(name, line):
    return f"SECTION {name}\n{line}\nEND\nEOF"


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("Edges 4", "Edges 4\nHopLimit 2", "hop-constrained"),
        ("Edges 4", "Arcs 4", "directed"),
        ("Edges 4", "Edges 4\nObstacles 1", "obstacle-avoiding"),
        ("Terminals 2", "Groups 2", "group Steiner"),
        ("Name", 'Problem "Group Steiner Tree"\nName', "group Steiner"),
        ("EOF", with_section("MaximumDegrees", "MD 1"), "degree-constrained"),
        ("EOF", with_section("NodeWeights", "NW 1"), "node-weighted"),
    ],
)
def test_a_variant_of_steiners_problem_is_refused_by_its_name(load, old, new, name):
    with pytest.raises(moatlab.InputError, match=rf"Line \d+: this is an? {name}"):
        load(changed("terminals.stp", old, new))


def test_mwcs_is_known_by_its_name_or_by_its_shape(load):
    for text in (file_text("faults/mwcs.stp"), changed("faults/mwcs.stp", "Problem", "Remark")):
        with pytest.raises(moatlab.InputError, match="MWCS"):
            load(text)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("terminals.stp", "EOF", with_section("Presolve", "Fixed 12"), 'edges that cost "12"'),
        ("terminals.stp", "EOF", with_section("Coordinates", "DDD 1 0 0 0"), '"Coordinates" is not used'),
        ("terminals.stp", "EOF", "EOF\nT 4", "1 line, from line 23"),
        ("terminals.stp", "Name", 'Date "1998"\nName', 'Not used: "Date"'),
        ("terminals.stp", "Name", 'Problem "Postman"\nName', '"Postman", which Moatlab does not know'),
        ("arcs.gr", "p sp 4 3", "p sp 4 3 8", 'p line, "8", is not used'),
        ("arcs.gr", "p sp 4 3", "p sp 4 3\nn 1 5", "the vertices' weights, are not used"),
        ("matrix.tsp", "EOF", "FIXED_EDGES :\n1 2\n-1\nEOF", "need not hold those edges"),
        ("matrix.tsp", "EOF", "EOF\n7 8", "What follows the EOF"),
        ("matrix.tsp", "DIMENSION", "CAPACITY: 3\nDIMENSION", "CAPACITY is not used"),
    ],
)
def test_what_is_not_used_is_named_and_changes_nothing(load, name, old, new, words):
    instance, plain = load(changed(name, old, new)), load(file_text(name))
    assert says(instance, words) and not says(plain, words) and links(instance) == links(plain)


def test_fixed_edges_are_not_more_edges_of_a_cycle_problem(load):
    text = "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n-1\nFIXED_EDGES :\n2 3\n-1"
    assert links(load(text)) == ["1-2 1"]
    with pytest.raises(moatlab.InputError, match=r"Line 8: .*outside any section"):
        load(text.replace("FIXED_EDGES", "OTHER_EDGES"))


def test_dimacs_edges_beside_arcs_have_no_direction(load):
    assert links(load("c-- Mixed.\np sp 3 2\na 1 2 5\ne 2 3 4\n")) == ["1>2 5", "2-3 4"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("sparse.mtx", "real", "complex", "Line 1: .*complex"),
        ("sparse.mtx", "symmetric", "skew-symmetric", "Line 1: .*skew-symmetric"),
        ("sparse.mtx", "real", "pattern", "Line 4: .*this is a pattern"),
        ("sparse.mtx", "4 4 3", "4 5 3", "Line 3: this matrix is 4 by 5"),
        ("sparse.mtx", "4 4 3", "4 4 2", "Line 3: .*2 entries, but there are 3"),
        ("sparse.mtx", "1.5", "1,5", "Line 4: .*must be a number"),
        ("sparse.mtx", "1.5", "-1.5", "Line 4: .*negative"),
        ("sparse.mtx", "3 2 0", "3 0 1", "Line 6: .*count from 1"),
        ("sparse.mtx", "3 2 0", "2 1 1.5", "Line 6: line 4 has already"),
        ("sparse.mtx", "3 2 0", "1 2 8", "Line 6: line 4 has already"),
        ("dense.mtx", "9\n2", "9 2", "Line 9: .*one number in each line"),
        ("arcs.gr", "p sp", "p max", "Line 2: .*flow or assignment"),
        ("terminals.stp", "T 1", "Root 2\nRoot 4\nT 1", "Line 19: A second root"),
    ],
)
def test_a_fault_is_named_with_its_line(load, name, old, new, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(changed(name, old, new))
