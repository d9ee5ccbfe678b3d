"""What version 1.0 promised. These lists may grow, and never shrink."""

import inspect
import json
import re
import subprocess
import sys
from os import environ
from pathlib import Path

import pytest

import moatlab
from engine.editing.lesson import lesson_of
from moatlab.cli import main
from tests.support.build import contents

ROOT = Path(__file__).parents[2]
ARGUMENTS = {
    "load": "path problem weight columns pair_with sheet decimal encoding tp read_as first_row params",
    "from_points": "xy problem params",
    "from_networkx": "graph problem weight params",
    "solve": "instance exact time_limit",
    "export": "run path options",
    "plot": "run step ax theme options",
    "show": "instance",
    "save": "instance path",
    "check_function": "function vertices",
}
READING = (
    "--problem --param --weight --columns --pair-with --sheet --decimal --encoding --tp --read-as --first-row"
)
FLAGS = {
    "open": READING,
    "solve": f"{READING} --json --duals --steps --exact --time-limit",
    "export": f"{READING} -o --size --text-size --theme --from --to --at --fps --duration --speed "
    "--hold-start --hold-end --hold "
    "--format --no-captions --no-labels --no-numbers --no-legend --no-loop --transparent "
    "--camera --layout --no-costs --duals --no-duals --paid --proof",
    "worksheet": f"{READING} -o --questions --students --seed",
    "exercise": "--seed -o",
    "convert": f"{READING} -o",
    "study": "-o --sizes --trials --metric --seed --exact-up-to",
    "samples": "--json",
    "problems": "--json",
}
ALWAYS = (
    "problem vertex_count cost lower_bound guarantee certified edges notes "
    "duals steps lp_optimum optimum optimum_edges"
)
KEYS = {
    "worth-the-trip": "penalties left_out",
    "two-depots": "opened opening_costs",
    "three-paths": "phases",
    "pay-early": "levels",
    "near-enough": "vertices optimum_vertices service flow_cost opening_costs factor",
    "short-paths": "hub",
}


def test_the_public_names_and_their_arguments():
    assert (
        {*dir(moatlab)} >= {*moatlab.__all__} == {*ARGUMENTS, "Instance", "Run", "InputError", "Infeasible"}
    )
    assert all(name.startswith("_") or name in moatlab.__all__ for name in dir(moatlab))
    for name, arguments in ARGUMENTS.items():
        assert " ".join(inspect.signature(getattr(moatlab, name)).parameters) == arguments


def test_the_attributes_of_instances_and_runs():
    run = moatlab.solve(instance := moatlab.load("first-moats"), exact=True)
    assert (instance.ids, instance.problem, dict(instance.params), instance.xy.shape) == (
        ("a", "b", "c"),
        "spanning-tree",
        {"deletion": "reverse"},
        (3, 2),
    )
    assert (run.instance, run.cost, run.lower_bound, run.optimum, run.certified) == (
        instance,
        10,
        8,
        10,
        True,
    )
    assert (run.edges, run.vertices, run.levels) == ([("a", "b"), ("b", "c")], [], [])
    assert run.guarantee == pytest.approx(4 / 3) and [event.stage for event in run.events][-2:] == [
        "delete",
        "finish",
    ]


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert {*FLAGS[command].split()} <= {*re.findall(r"(?<= )--?[a-z-]+", capsys.readouterr().out)}


@pytest.mark.parametrize("sample", KEYS)
def test_the_keys_of_a_result_are_there_and_documented(sample, capsys):
    assert main(["solve", sample, "--json", "--duals", "--steps", "--exact"]) == 0
    keys = {*json.loads(capsys.readouterr().out)}
    assert (
        {*ALWAYS.split(), *KEYS[sample].split()}
        <= keys
        <= {*re.findall(r"`(\w+)`", (ROOT / "docs/reference.md").read_text("utf-8"))}
    )


@pytest.mark.parametrize(
    ("name", "cost"), [("cut", 10), ("centers", 3), ("lesson", 10), ("suggestion", 12), ("proof", 22)]
)
def test_a_file_of_version_1_opens_whole(name, cost, tmp_path):
    instance = moatlab.load(path := ROOT / f"tests/files/version-1-{name}.json")
    moatlab.save(instance, tmp_path / "again.json")
    assert moatlab.solve(instance).cost == cost and contents(
        moatlab.load(tmp_path / "again.json")
    ) == contents(instance)
    assert (
        len(lesson_of(instance).current)
        == len(instance.lesson)
        == {"lesson": 5, "suggestion": 5, "proof": 8}.get(name, 0)
    )
    assert json.loads((tmp_path / "again.json").read_bytes()) == json.loads(path.read_bytes())


def python(folder, *words):
    environment = {**environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"}
    return subprocess.run(
        [sys.executable, *words], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )


def test_someones_own_engine_file_is_named_by_the_import_and_ignored_by_the_command(tmp_path):
    (tmp_path / "animations").mkdir()
    assert python(tmp_path, "-c", "import moatlab, animations.scenes").returncode == 0
    (tmp_path / "engine.py").write_text("raise SystemExit('the wrong engine')", "utf-8")
    assert f"{tmp_path / 'engine.py'} hides it" in python(tmp_path, "-c", "import moatlab").stderr
    assert "Certified" in python(tmp_path, "-m", "moatlab", "solve", "first-moats").stdout
