"""Tables as people and spreadsheets write them."""

import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import moatlab
from tests.support.build import contents, edge_rows

POINTS, EDGES = (
    (Path(__file__).parents[2] / "files" / name).read_text(encoding="utf-8")
    for name in ("points.csv", "edges.csv")
)


def each_line(change):
    return lambda text: "\n".join(map(change, text.splitlines()))


def commas(text, separator):
    return text.replace(",", separator).replace(".", ",")


def quote_all(line):
    return ",".join(f'"{cell}"' for cell in line.split(","))


VARIATIONS = {
    "tabs": lambda text: text.replace(",", "\t"),
    "bars": lambda text: text.replace(",", " | "),
    "spaces after commas": lambda text: text.replace(",", ", "),
    "semicolons and decimal commas": lambda text: commas(text, ";"),
    "tabs and decimal commas": lambda text: commas(text, "\t"),
    "thousands": lambda text: commas(text, ";").replace("1200", "1.200"),
    "quoted decimal commas": lambda text: each_line(quote_all)(text).replace(".", ","),
    "a stated separator": lambda text: "sep=;\n" + text.replace(",", ";"),
    "capitals": lambda text: text.replace(header := text.split("\n")[0], header.upper()),
    "units": lambda text: text.replace(",x,y", ",x (km),y [km]").replace("cost", "Cost (EUR)"),
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "empty rows": lambda text: "\n,,\n" + text.replace("\n", "\n\n,,\n"),
    "a title": lambda text: "Survey, spring 2020\n\n" + text,
    "a padded title": lambda text: "Survey,,,\n2020,,,\n" + text,
    "comments": lambda text: "# made by hand\n" + text + "# the end, at last\n",
    "a margin": each_line(lambda line: f",{line},"),
    "an extra column": each_line(lambda line: line + ',"a; b, c"'),
    "columns in another order": each_line(lambda line: ",".join(line.split(",")[::-1])),
    "a Markdown fence": lambda text: f"```csv\n{text}```",
    "one accent stored apart": lambda text: text.replace("ã", "a\u0303", 1),
    "a total": lambda text: text + "Total,,15.75\n",
    "a hard space": lambda text: text.replace(" ", "\u00a0", 1),
    "a true minus sign": lambda text: text.replace("-", "−"),
}


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(
                [float(c) if re.fullmatch(r"-?(0\.|[1-9])[\d.]*", c) else c for c in line.split(",")]
            )
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_the_clean_tables(load):
    points, edges = load(POINTS), load(EDGES)
    assert points.ids == ("007", "0E8", "Łódź", "NA") and points.xy[2].tolist() == [1200.5, 7]
    assert points.problem == "prize-steiner-tree" and points.attribute("penalty").tolist() == [0, 4.5, 10, 1]
    assert edge_rows(edges)[0] == ("São Brás", "b", 1.5) and moatlab.solve(edges).cost == 13.5
    assert len(points.remarks) == 1


@pytest.mark.parametrize("clean", [POINTS, EDGES], ids=["points", "edges"])
@pytest.mark.parametrize("variation", VARIATIONS)
def test_an_ordinary_variation_changes_nothing(load, clean, variation):
    assert contents(load(VARIATIONS[variation](clean))) == contents(load(clean))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(load, encoding):
    assert contents(load(EDGES, encoding)) == contents(load(EDGES))


def test_another_code_page_is_named_by_the_user(load):
    assert "--encoding" in load(POINTS, "cp1250").remarks[1]
    assert load(POINTS, "cp1250", encoding="cp1250").ids[2] == "Łódź"


@pytest.mark.parametrize(
    ("text", "ids", "edges"),
    [
        ("0.5 1\n2 3.5\n", "1 2", None),
        ("1,5 2,5\n3,5 4\n", "1 2", None),
        ("120,85\n300,410\n55,20\n", "1 2 3", None),
        ("a,0,0\nb,3,4\n", "a b", None),
        ("007,0.5,0\n0E8,3,4\n", "007 0E8", None),
        ("0,0,a\n3,4,b\n", "a b", None),
        ("3\n0.5 1\n2 3\n4 4\n", "1 2 3", None),
        ("# x y\n1 2\n2 3\n", "1 2", None),
        ("a b\nb c\n", "a b c", 2),
        ("u v\nv w\n", "u v w", 2),
        ("1 2\n2 3\n3 1\n", "1 2 3", 3),
        ("# Nodes: 3\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n2\t0\n", "0 1 2", 3),
        ("1,2,5\n1,3,2.5\n", "1 2 3", 2),
        ("4 2\n1 2 5\n2 3 1\n", "1 2 3 4", 2),
        ("a b {'weight': 2}\nb c {'weight': 3}\n", "a b c", 2),
        ("4 4\n1 2\n2 3\n3 4\n1 3\n", "1 2 3 4", 4),
        ("4\n1 2 3\n2 3 4\n3 4 5\n", "1 2 3 4", 3),
        ("4\n0 0\n3 0\n4 2\n1 2\n", "1 2 3 4", None),
        (",0,1\n0,1.5,2.5\n1,3.5,4\n2,7,1\n", "0 1 2", None),
        ("0,1\n1.5,2.5\n3.5,4.0\n", "1 2", None),
        ("from,to\nA,B\n#B,C\nA,C\n", "A B C", 2),
        ("id,x,y\n#1,0,0\n#2,3,4\n", "#1 #2", None),
        ("name,x,y\nA,0,0\nB,3,0\nC,4,2\nGesamt,7,2\n", "A B C", None),
        ("von,nach\nA,B\nB,C\n", "A B C", 2),
        ("(0, 0)\n(30, 0)\n(41, 27)\n", "1 2 3", None),
        ('WKT,name\n"POINT (1 2)",A\n"POINT (3 4)",B\n', "A B", None),
        (",A,B,C,D\nA,0,3,4\nB,3,0,5\nC,4,5,0\nD,,,\n", "A B C D", 3),
        ("0 3 4\n3 0 5\n4 5 0\n", "1 2 3", 3),
        ("city_a,city_b,km\np,q,3\n", "p q", 1),
    ],
)
def test_tables_without_the_usual_header(load, text, ids, edges):
    instance = load(text)
    assert instance.ids == tuple(ids.split()) and (instance.edges and len(instance.edges)) == edges


def test_columns_give_terminals_groups_and_the_root(load):
    assert load("x,y,Terminal\n0,0,yes\n1,0,\n2,0,TRUE\n").params["terminals"] == ("1", "3")
    assert load("name,x,y,group\na,0,0,red\nb,1,0,\nc,2,0,Red\n").params["groups"] == (("a", "c"),)
    assert load("name,x,y,prize,root\na,0,0,1,0\nb,1,0,,1\n").params["root"] == "b"


@pytest.mark.parametrize(
    ("text", "flag", "choice", "cost"),
    [
        ("1,2\n2,3\n3,1\n", "--columns", {"columns": "source=1,target=2"}, 2),
        ("p,q,r,s\n9,0,0,1.5\n9,3,4,2.5\n", "--columns", {"columns": {"x": "Q", "y": 3}}, 5),
        ("from,to,toll\na,b,3\n", "--weight toll or --weight none", {"weight": "toll"}, 3),
        ("x\ty\n0\t0\n1,250\t0\n", "--decimal", {"decimal": "comma"}, 1.25),
        ("x;y\n0;0\n1.250;0\n", "--decimal", {"decimal": "comma"}, 1250),
    ],
)
def test_an_ambiguous_table_names_the_flag_that_settles_it(load, text, flag, choice, cost):
    with pytest.raises(moatlab.InputError, match=flag):
        load(text)
    assert moatlab.solve(load(text, **choice)).cost == cost


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (EDGES.replace("2.25", "-2"), "Line 4: .*negative"),
        (EDGES.replace("1.5", "NaN"), "Line 2: .*finite"),
        (EDGES.replace("1.5", "1,5"), "Line 2: .*4 cells"),
        (EDGES + "d,", "Line 6: .*lacks one of its ends"),
        (EDGES.replace("b,c", '"b,c'), "Line 3: .*never closed"),
        (POINTS.replace("NA,", "007,"), "Line 5: .*already on line 2"),
        (POINTS.replace(",7,", ",,"), "Line 4: The y .*missing"),
        ("a,1,inf\nb,2,3\nc,4,5\n", "Line 1: .*finite"),
        ("0.5,oops\n2,3\n4,5.5\n", "Line 1: .*number"),
        ("x;y\n1,5;2\n2.5;1\n", "Line 3: .*decimal comma"),
        ("lat,lon\n95,3\n", "Line 2: .*Earth"),
        ("x,y,terminal\n0,0,maybe\n", "Line 2: .*yes or no"),
        (",A,B\nA,0,3\nB,4,0\n", "Line 3: .*asymmetric"),
        ("p min 3 2\nn 1 4\na 1 2 0 10 3\n", "flow"),
        ("x,y,x\n1,2,3\n", "Two columns"),
        ("3\n3\n0 1 2.5\n", "Line 2: 3 rows declared, but 1"),
        ("1000000000\n1\n0 1 2.5\n", "Line 1: .*above the limit"),
    ],
)
def test_a_fault_is_named_with_its_line(load, text, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text)


def test_vertices_pair_with_edges(load, tmp_path):
    (other := tmp_path / "places.csv").write_text(
        "code;x;y\nb;0;0\nc;3;4\nd;9;9\nSão Brás;1;1\nlone;5;5", "utf-8"
    )
    instance = load(EDGES, pair_with=other)
    assert instance.n == 5 and edge_rows(instance)[1] == ("b", "c", 2)
    assert load("from,to\nb,c\n", pair_with=other).costs.tolist() == [5]
    with pytest.raises(moatlab.InputError, match='Line 6 of input: This edge names "e"'):
        load(EDGES + "d,e,1", pair_with=other)
    with pytest.raises(moatlab.InputError, match="One table must list the edges"):
        load(POINTS, pair_with=other)


def test_workbooks(load):
    assert contents(load(workbook(Data="A title\n\n" + POINTS))) == contents(load(POINTS))
    paired = load(workbook(Links="from,to\n007,0E8", Places=POINTS))
    assert paired.n == 4 and len(paired.edges) == 1
    with pytest.raises(moatlab.InputError, match="--sheet A or --sheet B"):
        load(two := workbook(A=POINTS, B="x,y\n1,2"))
    assert load(two, sheet="B").n == 1


def test_a_workbook_with_entities_is_refused(load):
    buffer = io.BytesIO(workbook(Data=POINTS))
    with zipfile.ZipFile(buffer, "a") as archive:
        archive.writestr("xl/more.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')
    with pytest.raises(moatlab.InputError, match="entities"):
        load(buffer.getvalue())


def test_names_that_may_be_typing_slips_are_pointed_out(load):
    assert '"Oslo", "oslo", are separate' in load("from,to\nOslo,b\nb,oslo\n").remarks[1]


@pytest.mark.parametrize(("yes", "no"), [("1.0", "0.0"), ("Yes", "No"), ("x", ""), ("TRUE", "FALSE")])
def test_a_column_of_flags_may_be_spelt_in_the_usual_ways(tmp_path, yes, no):
    (path := tmp_path / "t.csv").write_text(f"source,target,cost,directed\na,b,2,{yes}\nb,c,3,{no}\n")
    assert moatlab.load(path).edges.one_way.tolist() == [True, False]


def test_a_column_that_is_left_out_for_one_value_names_that_value(tmp_path):
    (path := tmp_path / "t.csv").write_text("source,target,cost,level\na,b,2,1\nb,c,3,late\n")
    assert moatlab.load(path).remarks[1:3] == (
        'In "level", a value must be a number, not "late".',
        'Not used: "level".',
    )


def test_axes_in_different_units_are_refused(tmp_path):
    (path := tmp_path / "t.csv").write_text("x (km),y (m)\n0,0\n3,4000\n")
    with pytest.raises(moatlab.InputError, match="x is in km and y in m"):
        moatlab.load(path)
    path.write_text("x_metres,y (miles)\n0,0\n3,4\n")
    with pytest.raises(moatlab.InputError, match="x is in m and y in mi"):
        moatlab.load(path)
    path.write_text("x (km),y_km\n0,0\n3,4\n")
    assert moatlab.solve(moatlab.load(path)).cost == 5


@pytest.mark.parametrize(
    ("written", "n", "cost"),
    [
        ("9999,3,4,7\n3,9999,5,6\n4,5,9999,2\n7,6,2,9999\n", 4, 9),
        ("0,3,4,7\n3.0,0,5,6.50\n4,5,0,2\n7e0,6.5,2.00,0\n", 4, 9),
        ("3,1,2,3\n1,0,5,6\n2,5,0,2\n3,6,2,0\n", 3, 7),
        (",3,4,7\n3,0,5,6\n4,5,0,2\n7,6,2,0\n", 3, 7),
    ],
)
def test_a_matrix_keeps_its_first_row_unless_that_holds_names(load, written, n, cost):
    run = moatlab.solve(load(written, problem="spanning-tree"))
    assert (run.instance.n, run.cost) == (n, cost)


def test_a_matrix_whose_first_row_may_be_names_or_costs_is_refused(load):
    with pytest.raises(
        moatlab.InputError, match=r"Line 1: this row could be the matrix's names or its first costs"
    ):
        load("1,3,4,7\n3,0,5,6\n4,5,0,2\n7,6,2,0\n")
