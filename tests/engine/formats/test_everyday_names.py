"""Columns called start, end, duration or probability are attributes only if nothing else has a use for them."""

import pytest

import moatlab


@pytest.fixture
def written(tmp_path):
    def write(name, rows):
        (tmp_path / name).write_text(rows.replace(" ", "\n"))
        return tmp_path / name

    return write


def test_a_duration_is_still_an_edges_cost(written):
    assert moatlab.load(written("a.csv", "home,away,duration A,B,3 B,C,4")).costs.tolist() == [3, 4]


def test_a_start_still_names_the_vertices_of_a_paired_table(written):
    places = written("v.csv", "start,x,y 3,0,0 1,5,0 2,0,1")
    instance = moatlab.load(written("e.csv", "source,target 1,2 2,3"), pair_with=places)
    assert moatlab.solve(instance).cost == pytest.approx(1 + 26**0.5)


@pytest.mark.parametrize("name", ["duration", "probability", "start", "end"])
@pytest.mark.parametrize("cell", ["1:30", "high"])
def test_other_contents_leave_the_column_unused(written, name, cell):
    instance = moatlab.load(written("a.csv", f"name,x,y,{name} a,0,0,{cell} b,3,4,{cell}"))
    assert not instance.attributes and f'Not used: "{name}".' in instance.remarks


def test_numbers_are_taken_and_one_slip_among_them_is_named(written):
    rows = "name,x,y,start,end a,0,0,-1,2 b,3,4,1,5 c,6,0,{},7"
    run = moatlab.solve(
        moatlab.load(written("a.csv", rows.format(4)), "k-way-vertex-cut", budget=1, method="interval")
    )
    assert (run.cost, run.vertices) == (2, ["b"])
    assert (
        '"start" is not used, since it holds "4x".'
        in moatlab.load(written("a.csv", rows.format("4x"))).remarks
    )


def test_they_are_read_as_their_country_writes_them(written):
    instance = moatlab.load(written("a.csv", "name;x;y;probability;start a;0;0;0,25;−1,5 b;3;4;0,5;2"))
    assert [instance.attribute(name).tolist() for name in ("probability", "start")] == [
        [0.25, 0.5],
        [-1.5, 2],
    ]


def test_an_empty_cell_is_blamed_on_its_own_vertex(written):
    table = written("a.csv", "name,x,y,start,end a,0,0,0,2 b,3,4,,5")
    with pytest.raises(moatlab.InputError, match='b has no "start"'):
        moatlab.solve(moatlab.load(table, "k-way-vertex-cut", budget=1, method="interval"))
