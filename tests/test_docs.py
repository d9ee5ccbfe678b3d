"""The manual's examples run, and its table of problems is the one that the records give."""

import re
import shlex
from pathlib import Path

import pytest

import moatlab
from animations.methods import board_for
from engine.editing.configure import configure
from engine.methods import all_problems
from moatlab.cli import main
from sample_instances import read_sample

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCKS = [
    block
    for page in PAGES
    for block in re.findall(r"```(python|sh|json)\n(.*?)```", page.read_text("utf-8"), re.S)
]


def problem_table():
    rows = ["| Problem | Task | Parameters | Guarantee | Source |", "|---|---|---|---|---|"]
    for problem in all_problems().values():
        names = [
            f"`{p.name}`"
            + (" (optional)" if p.optional else "")
            + (f" = {' or '.join(p.choices)}" if p.choices else "")
            for p in problem.parameters
            if p.name != "deletion"
        ]
        names += [f"attribute `{attribute.name}`" for attribute in problem.attributes]
        names += [f"edge attribute `{attribute.name}`" for attribute in problem.edge_attributes]
        source = problem.source.removeprefix("Williamson 1993, ")
        rows.append(
            f"| `{problem.name}` | {problem.statement} | {'; '.join(names)} | {problem.guarantee_text} | {source} |"
        )
    return "\n".join(rows)


def test_the_table_of_problems_is_current():
    assert problem_table() in (ROOT / "docs/problems.md").read_text("utf-8"), "\n" + problem_table()


@pytest.mark.usefixtures("app")
@pytest.mark.parametrize(
    ("language", "text"), [b for b in BLOCKS if "venv" not in b[1]], ids=lambda text: text[:24]
)
def test_an_example_runs(language, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if language == "python":
        exec(text, {})
    elif language == "json":
        Path("example.json").write_text(text, "utf-8")
        assert moatlab.solve(moatlab.load("example.json")).certified
    else:
        for line in text.splitlines():
            assert main(shlex.split(line, comments=True)[1:]) == 0


def test_ci_runs_the_readmes_test_command():
    command = next(text for _, text in BLOCKS if "pytest" in text)
    assert command in (ROOT / ".ci/run").read_text("utf-8")


def test_the_worked_example_of_a_new_problem_solves_and_narrates():
    exec(next(text for _, text in BLOCKS if "nearest_server.py" in text), module := {})
    instance = configure(
        read_sample("kruskal"), module["PROBLEM"], {"clients": ["a", "g", "h"], "servers": ["b", "e"]}
    )
    run = moatlab.solve(instance, exact=True)
    assert run.certified and run.lower_bound <= run.optimum <= run.cost and ("a", "b") in run.edges
    assert any("needs no server" in board_for(run).caption(step) for step in range(len(run.events)))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        assert (path := page.parent / target if target else page).exists()
        assert not anchor or f"# {anchor.replace('-', ' ')}" in path.read_text("utf-8").lower()


def test_the_worked_example_of_a_new_method_is_the_one_that_is_tested():
    excerpts = re.findall(r"```py\n(.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.S)
    toy = "".join(path.read_text("utf-8") for path in (ROOT / "tests/toy").rglob("*.py"))
    assert excerpts and all(excerpt in toy for excerpt in excerpts)
