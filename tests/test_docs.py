"""The manual's examples run, and its table of problems is the one that the records give."""

import re
import shlex
from pathlib import Path

import pytest

import moatlab
from engine.problems import all_problems
from moatlab.cli import main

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
