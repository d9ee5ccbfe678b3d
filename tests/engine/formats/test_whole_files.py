"""A reading accounts for the whole file, says what it read, and asks where two readings survive."""

import io
import os
import re
import shlex
import zipfile
from itertools import pairwise
from pathlib import Path
from random import Random

import numpy as np
import openpyxl
import pytest

import moatlab
from engine.formats import reading
from engine.formats.tables import cells, size
from tests.support.build import edge_rows

FAULTS = Path(__file__).parents[2] / "files" / "faults"


def text(rows):
    return rows.replace("/", "\n") + "\n"


def said(instance):
    return " ".join(instance.remarks)


def cost(instance):
    run = moatlab.solve(instance)
    assert run.certified
    return run.cost


@pytest.mark.parametrize(
    ("name", "n", "expected", "words"),
    [
        ("count-line-of-three.txt", 4, 18, "p-median file: 4 vertices and 5 edges"),
        ("twin-columns-are-not-ends.csv", 4, 11, 'ends from "A" and "B", costs from "length"'),
        ("clients-by-depots.csv", 6, 16, "4 clients by 2 sites"),
        ("hash-header.csv", 3, 901.886, 'positions from "lat" and "lon"'),
        ("one-text-comma.xlsx", 3, 3.625, "workbook"),
        ("merged-group.xlsx", 4, 8, 'groups from "group"'),
        ("orlib-steiner.txt", 4, 10, "Steiner file"),
        ("orlib-warehouses.txt", 5, 26, "2 sites and 3 clients"),
        ("matrix-decimal.csv", 3, 6, "matrix"),
        ("count-then-matrix.txt", 3, 6, "Line 1 counts 3 vertices"),
        ("matrix-with-inf.txt", 3, 6, '"INF" is no edge'),
        ("repeated-city.csv", 3, 262.760, 'names from "City"'),
    ],
)
def test_files_that_a_first_fit_would_misread(name, n, expected, words):
    instance = moatlab.load(FAULTS / name)
    assert (instance.n, cost(instance)) == (n, pytest.approx(expected, abs=1e-3))
    assert words in said(instance) and instance.remarks[0].startswith("Read ")


def test_one_line_says_what_was_read(load):
    assert load(text("from,to,km,road/a,b,2,A1/b,a,3,A2/c,c,1,A3"), problem="spanning-tree").remarks == (
        'Read CSV: 3 vertices and 3 edges (1 loop, 1 parallel edge); ends from "from" and "to", costs from "km".',
        'Not used: "road".',
    )
    assert load(text("a\t0\t0\tred/b\t3\t4\tblue"), problem="matching").remarks[::2] == (
        "Read a tab-separated table: 2 vertices, with an edge between every two; "
        "positions from column 2 and column 3, ids from column 1.",
        "Not used: column 4.",
    )


EDGES = "1 2 6/2 3 4/3 4 9/1 4 8/1 3 7"


@pytest.mark.parametrize(
    ("rows", "n", "expected"),
    [
        (f"4 5 9/{EDGES}", 4, 18),
        (f"4 5 1 4/{EDGES}", 4, 18),
        (f"5 4/{EDGES}", 4, 18),
        (f"4 4 5/{EDGES}", 4, 18),
        (f"4 5 2/{EDGES}".replace(" ", ","), 4, 18),
        (f"4 5/from to cost/{EDGES}", 4, 18),
        (f"{EDGES}/EOF", 4, 18),
        ("4 5 0/0 1 6/1 2 4/2 3 9/0 3 8/0 2 7", 4, 18),
        ("3 2/1 2 5/2 1 5/2 3 1/3 2 1", 3, 6),
        ("4 3/a b 2/b c 3/c d 4", 4, 9),
        ("3 2/0.5 1.5/0.5 3.5/4.5 3.5", 3, 6),
        ("a,0,0/b,3,0/c,3,4/d,3,5", 4, 4),
        ("Survey,,/#,y,x/,km,km/1,0,0/2,3,4", 2, 5),
        (",4.5,9,12/4.5,0,2,7/9,2,0,3/12,7,3,0", 4, 9.5),
        ("#id,x,y/1,0,0/2,3,4", 2, 5),
        ("#\tx\ty/1\t0\t0/2\t3\t4", 2, 5),
        ("# made today/% to from weight extra/1 2 3 9/2 3 4 9", 3, 7),
        ("#node1\tnode2\tscore/a\tb\t0.5/b\tc\t0.25", 3, 0.75),
        ("name,x,y,u,v/a,0,0,0.5,1.5/b,3,4,1.2,0.1", 2, 5),
        ("stop,stop_x,stop_y/a,0,0/b,3,4", 2, 5),
        ("id1,id2,type1,type2/1,2,a,b/2,3,b,a", 3, 2),
        ("from_id,to_id,from_name,to_name,km/1,2,a,b,3/2,3,b,c,4", 3, 7),
        ('[{"from": "a", "to": "b", "cost": 2.125}]', 2, 2.125),
    ],
)
def test_counts_comments_and_twin_columns(load, rows, n, expected):
    instance = load(text(rows))
    assert (instance.n, cost(instance)) == (n, expected)


@pytest.mark.parametrize(
    "rows",
    [
        "Distances/A,B,C/0,4,7/4,0,2/7,2,0",
        ",A,B,C/0,0,4,7/1,4,0,2/2,7,2,0",
        "3/A 0 4 7/B 4 0 2/C 7 2 0",
        "3 3/0 4 7/4 0 2/7 2 0",
        "0/4 0/7 2 0",
        "0 4 7/0 2/0",
        "0, 4, 7/4, 0, 2/7, 2, 0",
        ",A,B,C/A,,,/B,4,,/C,7,2,",
        ",C,A,B/A,7,0,4/B,2,4,0/C,0,7,2",
        "-,4,7/4,-,2/7,2,-",
        "Town,Distance/,A,B,C,Remarks/,km,km,km/A,0,4,7,ok/B,4,0,2,ok/C,7,2,0,ok/Total,11,6,9",
        "inf 4 7/4 inf 2/7 2 inf",
        "[[0, 4, 7], [4, 0, 2], [7, 2, 0]]",
    ],
)
def test_one_matrix_in_many_layouts(load, rows):
    assert load(text(rows)).edges.rows() == [(0, 1, 4), (0, 2, 7), (1, 2, 2)]


def test_a_matrix_says_what_is_no_edge(load):
    assert load(text("0,4,-/4,0,2/-,2,0")).edges.rows() == [(0, 1, 4), (1, 2, 2)]
    assert load(text("0 0 inf/0 0 2/inf 2 0")).edges.rows() == [(0, 1, 0), (1, 2, 2)]
    assert load(text("4/4/7 2/1 5 6")).edges.given_cost.tolist() == [4, 7, 1, 2, 5, 6]
    cycle = load(text("0 1 0 0/0 0 1 0/0 0 0 1/1 0 0 0"))
    assert cycle.edges.one_way.all() and ("4", "1", 1) in edge_rows(cycle) and "0 is no edge" in said(cycle)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0,3,4/3,0,5/4,5,0/7,6,2", "like a matrix of costs, but has 4 rows and 3 columns"),
        ("0,3,4,7/3,0,5,6/4,5,0,2", "like a matrix of costs, but has 3 rows and 4 columns"),
        ("0 3 4 7/3 0 5 6/4 5 0/7 6 2 0", "Line 3: .* 3 entries, not 4"),
        ("4/0 4 7/4 0 2/7 2 0", "Line 1: 4 rows declared, but the matrix has 3"),
        (",A,B,C/A,0,4,7/Bb,4,0,2/C,7,2,0", 'Line 3: .* named "Bb", but its column "B"'),
        (",A,B,C,D/A,0,4,7,1/B,4,0,2,1/C,7,2,0,1", 'a column "D", but no such row'),
        (f"4 9 2/{EDGES}", "9 edges would be declared, and 5 are listed"),
        ("source,target,cost/1,1,3/2,2,4", "every edge would be a loop"),
        ("x1,y1,x2,y2/0,0,1,1/1,1,3,2", "lists segments.*--pair-with"),
        ("from,to,time/a,b,noon", 'The costs in "time" must be numbers.*--weight none'),
        ("1 2/2 3 4/3 4 5/1 4 2", 'Line 1: The edge "1"–"2" has no cost in column 3'),
        ("name,prize,demand/a,1,2/b,3,4", "lists vertices.*--pair-with"),
        ("A first line of prose./It goes on for a while, and then it ends.", "not recognised"),
        ("4 3/1 2 6/2 3 4/2/1 3", "Line 1: 3 edges declared, but 2 listed"),
        ("4 2/1 2 6/2 3 4/3/1 3", "Line 4: 3 terminals declared, but 2 listed"),
        ("4 2/1 2 6/2 3 4/2/1 5", "Line 5: There is no vertex 5"),
        ("2 3/50 10./50 12./5/4 9/6", "2 sites and 3 clients take 15 numbers, but the file has 10"),
        ("3000000 1/1 2 6/1/1", "above the limit"),
    ],
)
def test_what_does_not_add_up_is_refused(load, rows, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text(rows))


def advised(error):
    """Each choice in a message, as keywords of `load`."""
    words = shlex.split(str(error).rpartition("hoose")[2].rstrip(".").replace("'", ""))
    return [{flag[2:].replace("-", "_"): value} for flag, value in pairwise(words) if flag[:2] == "--"]


@pytest.mark.parametrize(
    ("rows", "sizes"),
    [
        ("4 3 2/1 2 5/2 3 4/1 4 1", [(4, 3), (4, 4)]),
        ("3 2/10 15/25 3/4 45", [(3, None), (4, None)]),
        ("1 0 0/2 3 4/3 1 2", [(4, 3), (3, None)]),
        ("von nach/A B/B C", [(3, 2), (5, 3)]),
        ("A,B/C,D/D,E", [(3, 2), (5, 3)]),
        ("A -> B/B -> C", [(3, 2)]),
        ("O,3,4,7/3,0,5,6/4,5,0,2/7,6,2,0", [(3, 3), (4, 6)]),
        ("0 1 0/0 0 1/1 0 0", [(2, 2), (3, None), (3, 3)]),
        ("A,B,length,toll1,toll2/p,q,4,1,2/q,r,5,2,3/r,s,2,3,1", [(4, 3), (3, 3)]),
        ("name,x,y,start,end/a,0,0,1,2/b,3,4,2,3", [(2, None), (3, 2)]),
        ("town,Leeds,York/a,4,9/b,7,3/c,5,5", [(3, None), (5, 6), (5, 6)]),
        ("P\tQ\t0.5\tU/Q\tR\t0.25\tU", [(3, 2)]),
    ],
)
def test_two_readings_make_a_question_and_each_answer_gives_its_own(load, rows, sizes):
    with pytest.raises(reading.Ambiguous) as asked:
        load(text(rows))
    read = [load(text(rows), **choice) for choice in advised(asked.value)]
    assert [(each.n, each.edges and len(each.edges)) for each in read] == sizes


def random_table(rng):
    kinds = {
        "small": lambda: str(rng.randint(0, 4)),
        "large": lambda: str(rng.randint(0, 900)),
        "measured": lambda: f"{rng.uniform(-9, 9):.2f}",
        "word": lambda: rng.choice("pqrs"),
        "name": lambda: f"n{rng.randrange(10**6)}",
    }
    columns = [kinds[rng.choice([*kinds, "small"])] for _ in range(rng.randint(2, 5))]
    rows = [[column() for column in columns] for _ in range(rng.randint(2, 6))]
    if rng.random() < 0.5:
        names = [
            "A",
            "B",
            "toll1",
            "toll2",
            "name",
            "town",
            "year",
            "start",
            "end",
            "depot1",
            "depot2",
            "client",
            "size",
        ]
        rows.insert(0, rng.sample(names, len(columns)))
    return "\n".join(map(rng.choice(", \t").join, rows))


def test_the_advice_in_a_question_works_when_followed(load):
    followed = 0

    def follow(table, choices):
        nonlocal followed
        try:
            load(table, **choices)
        except reading.Ambiguous as doubt:
            for choice in advised(doubt):
                assert choice.keys().isdisjoint(choices), (table, choices)
                followed += 1
                follow(table, choices | choice)
        except moatlab.InputError as error:
            assert not choices, (table, choices, str(error))

    seeds = 10 * int(os.environ.get("MOATLAB_SEEDS", 48))
    for seed in range(seeds):
        follow(random_table(Random(seed)), {})
    assert followed > seeds / 4


def test_every_line_and_column_that_is_not_used_is_named(load):
    notes = said(load(text("Survey/# checked/x,y,,note/1,2,9,a/3,4,9,b/x,y,,note/5,6,9,c/Source: us")))
    for part in ('"Survey"', "a comment: line 2", "again on line 6", "below the table is not used: line 8"):
        assert part in notes
    assert 'Not used: column 3, "note".' in notes
    assert 'Not used: "tags"' in said(load('[{"x": 0, "y": 0, "tags": {"a": 1}}]'))


def test_a_count_in_a_comment_is_checked(load):
    rows = "# Nodes: 3 Edges: {}/# FromNodeId ToNodeId/0 1/1 2"
    assert "declares 5 edges, but 2 are listed" in said(load(text(rows.format(5))))
    assert "declares" not in said(load(text(rows.format(2))))


def test_a_repeated_name_keeps_all_names():
    assert moatlab.load(FAULTS / "repeated-city.csv").ids == ("Alda (1)", "Brem", "Alda (3)")


@pytest.mark.parametrize(
    "rows",
    [
        "Plan/depotA,depotB,client,demand,note/4,9,c1,2,a/7,3,c2,1,b/5,5,c3,3,c/10,12,fixed cost",
        ",W1,W2,demand/c1,4,9,2/c2,7,3,1/c3,5,5,3/fixed cost,10,12",
        "warehouse;c1;c2;c3;opening cost/W1;4;7;5;10/W2;9;3;5,0;12/demand;2;1;3",
        "2 3/6 10./6 12./2 8 18/1/7/3/3 15/15",
    ],
)
def test_clients_by_sites(load, rows):
    run = moatlab.solve(instance := load(text(rows)), exact=True)
    assert instance.problem == "uncapacitated-facility-location"
    assert instance.costs.tolist() == [4, 9, 7, 3, 5, 5]
    assert run.certified and run.optimum == 10 + 2 * 4 + 7 + 3 * 5


def test_capacities_are_dropped_with_a_note_unless_the_capacitated_problem_is_named(load):
    rows = text("2 3/4 10./6 12./2 8 18/1/7/3/3 15/15")
    free, bound = (
        moatlab.solve(load(rows, **named), exact=True) for named in ({}, {"problem": "facility-location"})
    )
    assert free.optimum == 10 + 2 * 4 + 7 + 3 * 5 and "capacities are dropped" in " ".join(free.notes)
    assert bound.optimum == 10 + 12 + 2 * 4 + 3 + 3 * 5 and "dropped" not in " ".join(bound.notes)
    assert bound.instance.params == {"shipping": "direct"}
    assert not moatlab.solve(load(text("client,site 1,site 2/a,1,2/b,2,1"))).notes


def test_a_client_pays_its_cell_and_takes_no_detour(load, tmp_path):
    instance = load(text("client,site 1,site 2/a,1,1/b,100,1/c,1,/opening cost,0,50"))
    assert moatlab.solve(instance, exact=True).optimum == 53
    assert (
        moatlab.solve(
            load(text("client,site 1,site 2/a,1,1/b,100,1/c,1,/opening cost,0,50"), shipping="paths")
        ).cost
        == 5
    )
    moatlab.save(instance, tmp_path / "saved.json")
    assert cost(moatlab.load(tmp_path / "saved.json")) == 53


def test_the_last_cost_of_an_edge_counts_in_a_p_median_file(load):
    rows = text(f"4 6 2/{EDGES}/2 1 20")
    assert cost(load(rows)) == 19 and cost(load(rows, first_row="counts")) == 18


def test_prizes_may_be_listed_for_some_vertices_only(load, tmp_path):
    some = FAULTS / "some-prizes.tsv"
    for first, second in ((FAULTS / "interactome.tsv", some), (some, FAULTS / "interactome.tsv")):
        instance = moatlab.load(first, pair_with=second)
        assert cost(instance) == 0.75 and 'omits: "Q"' in said(instance)
    chosen = {"columns": "source=1,target=2,cost=3", "pair_with": FAULTS / "all-prizes.tsv"}
    assert cost(moatlab.load(FAULTS / "four-columns.tsv", **chosen)) == 0.75
    for rows in (
        "name,x,y/P,0,0/Q,0.5,0/R,0.75,0",
        ",P,Q,R/P,0,0.5,/Q,0.5,0,0.25/R,,0.25,0",
        'graph [ node [ id 1 label "P" ] node [ id 2 label "Q" ] node [ id 3 label "R" ] '
        "edge [ source 1 target 2 weight 0.5 ] edge [ source 2 target 3 weight 0.25 ] ]",
    ):
        instance = load(text(rows), pair_with=some)
        assert cost(instance) == 0.75 and instance.attribute("penalty").tolist() == [3, 0, 2]
    with pytest.raises(moatlab.InputError, match=r'Line 3 of some-prizes.tsv: "R" is not a vertex'):
        load(text("name,x,y/P,0,0/Q,1,0"), pair_with=some)
    with pytest.raises(moatlab.InputError, match="has the names that the edges use"):
        load(text("from,to/a,b"), pair_with=some)
    (bare := tmp_path / "bare").write_text("P 3\nR 2\n")
    with pytest.raises(reading.Ambiguous) as asked:
        moatlab.load(FAULTS / "interactome.tsv", pair_with=bare)
    assert cost(moatlab.load(FAULTS / "interactome.tsv", pair_with=bare, **advised(asked.value)[0])) == 0.75


def book_of(rows, change=lambda book, sheet: None, edit=lambda xml: xml):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book, book.active)
    book.save(written := io.BytesIO())
    with zipfile.ZipFile(written) as source, zipfile.ZipFile(edited := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, edit(source.read(name)) if "worksheets/" in name else source.read(name))
    return edited.getvalue()


@pytest.mark.parametrize(
    ("saved", "expected"), [(b"<v>3</v>", 3), (b"<v>0</v>", None), (b"<v/>", None), (b"", None)]
)
def test_a_formula_counts_by_its_saved_value(load, saved, expected):
    def with_value(xml):
        return re.sub(rb"</f><v ?/>|</f><v></v>", b"</f>" + saved, xml)

    book = book_of([("from", "to", "cost"), ("a", "b", "=1+2")], edit=with_value)
    if expected:
        assert cost(load(book)) == expected
    else:
        with pytest.raises(moatlab.InputError, match=r"Cell C2 .* formula .* save it from there"):
            load(book)


def test_merged_hidden_and_stray_cells_are_accounted_for(load):
    def change(book, sheet):
        for area in ("A1:C1", "A3:A4", "C3:C4"):
            sheet.merge_cells(area)
        sheet.row_dimensions[4].hidden = True
        book.create_sheet("Old").append(["x", "y"])
        book["Old"].sheet_state = "hidden"

    instance = load(
        book_of([("Roads",), ("from", "to", "cost"), ("a", "b", 1.125), (None, "c", None, None, "?")], change)
    )
    assert edge_rows(instance) == [("a", "b", 1.125), ("a", "c", 1.125)]
    for part in ('Sheets not used: "Old"', "hides 1 row", 'not used: "Roads"', "Not used: column 5"):
        assert part in said(instance)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("x,y", "{0},{0}"),
        ("", "{0}.5 1"),
        ("", "{0} {0}0"),
        ("from,to,km", "a{0},b{0},1"),
        ("30000 2", "{0} 1"),
    ],
)
def test_a_table_past_the_limit_is_refused_before_it_is_split(load, monkeypatch, header, row):
    for module in (reading, size):
        monkeypatch.setattr(module, "MOST_VERTICES", 29_000)
    lengths, split = [], cells.split
    monkeypatch.setattr(cells, "split", lambda given: lengths.append(len(given)) or split(given))
    rows = "\n".join([header, *map(row.format, range(30_000))])
    with pytest.raises(moatlab.InputError, match=r"vertices.*limit"):
        load(rows)
    assert max(lengths) < len(rows) / 2


def test_many_edges_on_few_vertices_are_not_taken_for_too_many_points(load, monkeypatch):
    for module in (reading, size):
        monkeypatch.setattr(module, "MOST_VERTICES", 12_000)
    ends = np.random.default_rng(0).permutation(np.arange(60_000) % 11_000).reshape(-1, 2)
    assert load("\n".join(f"{u} {v} 1" for u, v in ends)).n == 11_000


def test_a_warehouse_file_may_leave_its_demands_at_0(load):
    assert moatlab.solve(load(text("2 3/0 10./0 12./0/4 9/0/7 3/0/5 5")), exact=True).optimum == 26
