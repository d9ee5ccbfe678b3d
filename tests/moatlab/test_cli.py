import json
import sys
from pathlib import Path

import pytest

import moatlab
from animations.system import library_advice
from engine.methods import all_problems
from moatlab.arguments import parse_param
from moatlab.cli import main
from tests.support.processes import fresh

ROOT = Path(__file__).parents[2]
STP, TSP = str(ROOT / "tests/files/terminals.stp"), str(ROOT / "tests/files/points.tsp")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")


@pytest.fixture
def cli(capsys):
    def run(*words):
        code = main([str(word) for word in words])
        return code, *capsys.readouterr()

    return run


def test_solve_prints_the_documented_json(cli):
    code, out, err = cli("solve", STP, "--json", "--duals")
    result = json.loads(out)
    assert (code, err) == (0, "Note: Read SteinLib: 4 vertices and 4 edges.\n")
    assert result == moatlab.solve(moatlab.load(STP)).to_dict(duals=True)
    expected = {
        "problem": "steiner-tree",
        "vertex_count": 4,
        "cost": 7,
        "lower_bound": 7,
        "guarantee": 1,
        "certified": True,
    }
    assert expected.items() <= result.items() and result["edges"] == [["1", "2"], ["2", "3"]]
    assert result["duals"][0] == {"phase": 1, "y": 3, "vertices": ["1"]}


def test_solve_tells_what_it_assumed_on_standard_error(cli):
    code, out, err = cli("solve", TSP, "--steps", "--duals")
    assert code == 0 and "matching is assumed" in err and "Keep 1–2" in out and "{3}" in out


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("k=a", "a"),
        ("k=a, b", ["a", "b"]),
        ("k=[[1, 2]]", [["1", "2"]]),
        ("k=007", "007"),
        ("k=0E8", "0E8"),
        ("k=", []),
    ],
)
def test_a_param_is_json_a_word_or_a_list(text, value):
    assert parse_param(text) == ("k", value)


def test_problem_and_params_override_the_file(cli):
    _, out, err = cli(
        "solve", STP, "--json", "--problem", "shortest-path", "--param", "source=4", "--param", "target=1"
    )
    assert json.loads(out)["cost"] == 4.5 and "does not use: terminals" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["solve", "missing.stp"], "no such file"),
        (["solve", "kruskall"], 'Did you mean "kruskal"'),
        (["slove"], 'Did you mean "solve"'),
        (["solve", TSP, "--problem", "stiener-tree"], 'Did you mean "steiner-tree"'),
        (["solve", TSP, "--problem", "steiner-tree"], 'needs the parameter "terminals"'),
        (["solve", STP, "--param", "terminals=1,9"], '"9", which is not a vertex'),
        (["solve", STP, "--param", "terminal=1"], 'Did you mean "terminals"'),
        (["solve", STP, "--param", "terminals"], "KEY=VALUE"),
        (["convert", STP, "-o", "out.csv"], "must end in .json"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(cli, words, message):
    code, out, err = cli(*words)
    assert (code, out) == (2, "") and message in err


def test_an_infeasible_instance_exits_with_3_and_names_the_set(cli):
    code, out, err = cli("solve", STP, "--problem", "t-join", "--param", "terminals=1,2,3", "--json")
    assert code == 3 and "{1, 2, 3, 4} holds 3 terminals" in err
    assert json.loads(out)["vertices"] == ["1", "2", "3", "4"]


def test_convert_keeps_the_result(cli, tmp_path):
    assert cli("convert", TSP, "-o", tmp_path / "out.json")[0] == 0
    assert (
        moatlab.solve(moatlab.load(tmp_path / "out.json")).events == moatlab.solve(moatlab.load(TSP)).events
    )


def test_every_problem_is_listed_and_has_a_sample_that_solves(cli):
    listed = json.loads(cli("samples", "--json")[1])
    assert [p["name"] for p in json.loads(cli("problems", "--json")[1])] == list(all_problems())
    assert {sample["problem"] for sample in listed} == set(all_problems())
    for sample in listed:
        assert cli("solve", sample["name"])[0] == 0 and sample["title"] in cli("samples")[1]
    assert "--param pruning=gw|strong" in cli("problems")[1]


def test_solve_never_imports_qt():
    script = (
        "import sys; from moatlab.cli import main; main(['solve', 'shortcuts', "
        "'--steps']); assert 'PySide6' not in sys.modules"
    )
    assert fresh("-c", script).returncode == 0


def test_redirected_output_is_utf_8_whatever_the_code_page():
    done = fresh("-m", "moatlab", "solve", "kruskal", "--steps", PYTHONIOENCODING="cp1252")
    assert done.returncode == 0 and "ε = " in done.stdout


@pytest.mark.usefixtures("app")
def test_export_needs_no_display(tmp_path):
    done = fresh("-m", "moatlab", "export", "kruskal", "-o", tmp_path / "a.png", QT_QPA_PLATFORM="xcb")
    assert done.returncode == 0 and (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@linux_only
@pytest.mark.usefixtures("app")
def test_with_no_display_the_window_says_what_to_do():
    done = fresh("-m", "moatlab")
    assert done.returncode == 2 and "no display" in done.stderr and "moatlab solve" in done.stderr


def test_a_missing_library_is_named_with_its_package():
    advice = library_advice("libxcb-cursor.so.0: cannot open shared object file: No such file or directory")
    assert "sudo apt install libxcb-cursor0\n" in advice


def test_exact_adds_the_optima(cli):
    result = json.loads(cli("solve", "tight-capacity", "--exact", "--json")[1])
    assert (result["optimum"], sorted(result["optimum_edges"])) == (10.1, [["d", "t"], ["s", "d"]])


def test_when_time_runs_out_no_optimum_is_claimed(cli):
    code, out, err = cli("solve", "tight-phases", "--exact", "--time-limit", "1e-6", "--json")
    assert (code, json.loads(out)["optimum"]) == (0, None) and "not proved within" in err
