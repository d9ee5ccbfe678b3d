"""A new method gets the window and every export without a change to them. Needs PySide6."""

import json

import pytest

import moatlab
from animations.export.formats import FORMATS
from moatlab.cli import main

pytestmark = pytest.mark.usefixtures("toy")


def test_it_is_in_the_menus_and_can_be_watched_edited_and_compared(user):
    user.choose("sample:four-in-a-row")
    user.keys("Right", "Right")
    assert user.caption == "b picks b–c, which costs 2."
    assert user.window.sidebar.pseudocode.current.text == "buy its cheapest edge"
    user.keys("O")
    assert user.caption == "Done: lower bound 5 ≤ optimum 6 ≤ cost 8."
    user.drag("a", ("a", "b", 0.5))
    assert user.run.cost == pytest.approx(6.5, abs=0.05) and user.run.certified
    user.keys("Ctrl+Z")
    user.choose("sample:kruskal")
    user.choose("problem:cheap-cover")
    assert user.run.problem.title == "Cheap cover" and user.run.certified


def test_predict_asks_its_questions(user):
    user.choose("sample:four-in-a-row")
    user.keys("Q")
    for reply in "1121":
        assert "need a new edge?" in user.window.coach.prompt.text
        user.keys(reply, "Return")
    assert user.window.coach.prompt.text == "You got 4 of 4 right."


@pytest.mark.parametrize("kind", FORMATS, ids=lambda kind: kind.title)
def test_it_has_every_export(app, kind, tmp_path):
    path = tmp_path / f"toy{kind.suffix}"
    assert main(["export", "four-in-a-row", "-o", str(path), "--size", "320x180"]) == 0
    assert all(file.stat().st_size > 500 for file in (path.iterdir() if path.is_dir() else [path]))


def test_it_has_a_trace_and_a_worksheet(app, tmp_path):
    moatlab.export(moatlab.solve(moatlab.load("four-in-a-row")), tmp_path / "a.json")
    events = json.loads((tmp_path / "a.json").read_bytes())["events"]
    assert [(event["type"], event["cost"], event["lower_bound"]) for event in events] == [
        *(
            ("start", 0, 0),
            ("pick", 3, 1.5),
            ("pick", 5, 2.5),
            ("pick", 5, 3.5),
            ("pick", 8, 5),
            ("finish", 8, 5),
        )
    ]
    assert main(["worksheet", "four-in-a-row", "-o", str(tmp_path / "a.pdf")]) == 0
