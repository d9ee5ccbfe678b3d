"""Tables that at first sight look like something else are read rightly, asked about, or refused."""

import pytest

import moatlab
from engine.formats.reading import Ambiguous
from tests.engine.formats.test_whole_files import advised, book_of, cost, said, text
from tests.support.build import edge_rows

RING = "1 2 6/2 3 4/3 4 9/1 4 8"


@pytest.mark.parametrize(
    ("rows", "n", "expected"),
    [
        ("3 3 1/A B 5/B C 4/A C 9", 3, 9),
        (f"1/4 4/{RING}", 4, 18),
        (f"4 4/{RING}/1 3", 4, 18),
        (f"4 4/{RING}/0 0", 4, 18),
        ("4 3 2/1 2 6/2 3 4/3 4 9/1 3/2 4", 4, 19),
        ("1/3/0.5 0.5/3.5 4.5/3.5 5.5", 3, 6),
        ("2 1 5/3 1 4/4 2 9/5 2 1", 5, 19),
        ("1 2 4 # main road/2 3 5/1 3 7 # toll", 3, 9),
        ("from,to,cost/#a,b,4/b,c,5/c,#a,1", 3, 5),
        ("# columns: weight source target/4 1 2/5 2 3/9 1 3", 3, 9),
        ("# lat [deg] lon [deg]/50 8/51 8", 2, 111.195),
        ("% asym positive/1 2 3 1082040961/3 4 1 1082155839/2 3 1 1082414391", 4, 5),
        ("#node1\tnode2\tid1\tscore/BRCA1\tBRCA2\tP1\t0.5/BRCA2\tTP53\tP2\t0.25", 3, 2),
        ("Person,Friend/Alice,Bob/Bob,Carol", 3, 2),
        ("3/A B 5/B C 4", 3, 9),
        ("3 3/1 0 0/2 30 40/3 30 50", 3, 60),
        ("3 3/A B 5/B C 4/A C 9", 3, 9),
        ("4 5 2/1 2 6/2 3 4/3 4 9/1 4 8/1 3 7/2 5 1", 5, 13),
        ("TP53 MDM2/CDK1 CDK2/MDM2 CDK1", 4, 3),
        ("from,to,km,source/a,b,4,osm/b,c,5,gps", 3, 9),
        ("id,x_coord,y_coord,y/a,0,0,70/b,3,4,20", 2, 5),
        (",A,B,C,Total/A,0,4,9,13/B,4,0,2,6/C,9,2,0,11/Total,13,6,11,30", 3, 6),
        (",A,B,C/B,4,,/C,9,2,/D,3,8,7", 4, 9),
        (",B,C,D/A,4,9,3/B,,2,8/C,,,7", 4, 9),
        ("4/11 0 4 9 3/12 4 0 2 8/13 9 2 0 7/14 3 8 7 0", 4, 9),
    ],
)
def test_what_the_rest_of_the_file_settles(load, rows, n, expected):
    instance = load(text(rows), weight="none" if "BRCA" in rows else None)
    assert (instance.n, cost(instance)) == (n, pytest.approx(expected, abs=1e-3))


def test_what_follows_the_counted_edges_is_named(load):
    assert "not used: lines 6 and 7" in said(load(text(f"4 4/{RING}/1 3/2 4")))


@pytest.mark.parametrize(
    ("rows", "sizes"),
    [
        ("5 4 3/1 2 6/2 3 4/3 4 9/4 5 8/1 3 5", [(5, 6)]),
        ("5 4 3/1 3 5/1 2 6/2 3 4/3 4 9/4 5 8", [(5, 6)]),
        ("3 2/0 0/30 4/6 8/1 2/2 3", [(6, None)]),
        ("4 3/91 16/2 21/13 18/15 9", [(4, None), (5, None)]),
        ("4/0,1/0,3/1,2/2,3", [(4, 4), (4, None)]),
        ("2 3/4 9 2/7 3 5", [(4, 2), (2, None)]),
        ("101 205 5/205 307 4/409 512 9", [(5, 3), (3, None)]),
        ("BRCA1\tBRCA2/TP53\tMDM2/MDM2\tATM", [(3, 2), (5, 3)]),
        ("London,Paris/Rome,Milan/Milan,Turin", [(3, 2), (5, 3)]),
        ("# SRC DST UNIXTS/1 2 1082040961/2 3 1082414391", [(3, 2), (3, 2)]),
        ("# by latitude and longitude/59.9 10.7/59.3 18.1", [(2, None)] * 3),
        ("home_lat,home_lon,work_lat,work_lon/50,8,51,9/52,8,53,7", [(2, None)] * 2),
        ("name,lat,ns,lon,ew/a,10,N,8,E/b,10,S,8,E", [(2, None)]),
        ("LatD,LatM,LonD,LonM/41,5,80,39/42,52,97,23", [(2, None)]),
        ("city,town,km,from,to/a,b,4,1990,1995/b,c,5,1991,1999/c,d,2,1980,2001", [(6, 3), (4, 3)]),
        ("name,lat,lon,source,target/a,50,8,osm,yes/b,51,8,gps,no/c,52,8,osm,no", [(4, 3), (3, None)]),
        ("0 1 2 3/1 0 4 9/2 4 0 2/3 9 2 0", [(3, 3), (4, 6)]),
    ],
)
def test_what_it_leaves_open_is_asked(load, rows, sizes):
    with pytest.raises(Ambiguous) as asked:
        load(text(rows))
    read = [load(text(rows), **choice) for choice in advised(asked.value)]
    assert [(each.n, each.edges and len(each.edges)) for each in read] == sizes


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (f"4 5/{RING}", "5 rows declared, but 4 listed"),
        ("from,to/a,b/b,c//name,prize/a,3", "Line 5 begins another table"),
        (",A,B,C,prize/A,0,4,9,1/B,4,0,2,5/C,9,2,0,7", '"prize".*--pair-with'),
        ("from,to,cost/a,b,4/#REF!,b,2", "Line 3: This edge lacks one of its ends"),
        ('{"x": 0, "y": 0}/{"x": 3, "y": 4}', "JSON Lines"),
        ("% bip posweighted/1 1 4/1 2 3/2 1 5", "bipartite KONECT"),
        ("1/1 713/3 2 120/1 2 62 3/2 80 25 14/3 36 88 1", "capacitated p-median"),
    ],
)
def test_what_cannot_be_right_is_refused(load, rows, message):
    with pytest.raises(moatlab.InputError, match=message):
        load(text(rows))


def test_prizes_whose_first_column_has_no_name(load, tmp_path):
    (prizes := tmp_path / "prizes.csv").write_text(text(",prize/a,2/c,9"))
    instance = load(text("from,to/a,b/b,c"), pair_with=prizes)
    assert dict(zip(instance.ids, instance.attribute("penalty"), strict=True)) == {"a": 2, "b": 0, "c": 9}


def test_an_unsaved_formula_matters_only_in_a_column_that_is_used(load):
    book = book_of([("from", "to", "cost", "double"), ("a", "b", 4, "=C2*2")])
    assert cost(load(book)) == 4 and 'Not used: "double"' in said(load(book))
    with pytest.raises(moatlab.InputError, match="never saved"):
        load(book, weight="double")


GDF = """nodedef>name VARCHAR,label VARCHAR
1,'Ash, north'
2,Elm
3,Oak
edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE default 2,directed BOOLEAN
1,2,4,true
2,3
"""


def test_gdf_keeps_its_defaults_and_directions(load):
    instance = load(GDF)
    assert edge_rows(instance) == [("Ash, north", "Elm", 4), ("Elm", "Oak", 2)]
    assert instance.edges.one_way.tolist() == [True, False]


@pytest.mark.parametrize(
    ("rows", "penalties"),
    [
        ("node,score/1,5/3,7", [{"1": 5, "3": 7}, {}]),
        ("rank,protein,prize/1,3,7/2,1,5", [{"1": 7, "2": 5}, {"1": 5, "3": 7}]),
    ],
)
def test_a_paired_table_whose_ids_or_prizes_are_open_is_asked_about(load, tmp_path, rows, penalties):
    def given(**choice):
        instance = load(text("from,to/1,2/2,3"), pair_with=prizes, **choice)
        amounts = zip(instance.ids, instance.attribute("penalty"), strict=True)
        return {name: amount for name, amount in amounts if amount}

    (prizes := tmp_path / "prizes.csv").write_text(text(rows))
    with pytest.raises(moatlab.InputError) as asked:
        given()
    assert [given(**choice) for choice in advised(asked.value)] == penalties
