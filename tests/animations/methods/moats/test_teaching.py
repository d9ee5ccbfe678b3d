"""Questions, constraints, the chart, typesetting, colours and the worksheet. Needs PySide6."""

import re
from contextlib import suppress
from itertools import combinations

import pytest

import moatlab
from animations.methods import board_for
from animations.methods.moats.constraints import edge_constraint, set_constraints
from animations.methods.moats.picture.colouring import LEAST_DISTANCE
from animations.methods.moats.picture.vision import distances
from animations.methods.moats.questions import HowMuch, before_growth
from animations.painting.cost_chart import series
from animations.scenes.quiz import Amount, HowMany, WhichEdge, WhichVertex, YesOrNo
from animations.scenes.storyboard import questions_for
from animations.scenes.themes import DARK, LIGHT
from animations.scenes.things import EdgeStyle, Glow, Stroke
from engine.editing.generate import random_instance
from engine.instances.instance import Link
from engine.methods.moats import events as e
from moatlab.cli import main
from sample_instances import read_sample, samples
from tests.animations.export.test_export import pdf_pages
from tests.support.build import COVERS, MOATS, PLANS, graph, line, small_instance

PRIZES = next(s.name for s in samples() if s.problem == "prize-steiner-tree" and not s.guided)
NAMES = [sample.name for sample in samples()]


def board_of(instance):
    return board_for(moatlab.solve(read_sample(instance) if isinstance(instance, str) else instance))


def test_every_tied_edge_is_right_and_a_wrong_one_hears_its_slack():
    question = questions_for(board_of(line([0, 2, 4, 6.8], "spanning-tree")))[0]
    assert question.judge(0, 1).right and question.judge(2, 1).right
    assert question.solution.startswith("1–2 or 2–3.")
    verdict = question.judge(2, 3)
    assert not verdict.right and verdict.text == "1–2 is tight after ε = 1, when 3–4 still has slack 0.8."


def test_an_edge_that_nobody_pays_for_is_explained():
    board = board_of(graph("s a 1, a b 1, b t 5", "shortest-path", source="s", target="t"))
    question = questions_for(board)[0]
    assert "leaves no growing set" in question.judge(1, 2).text
    with pytest.raises(moatlab.InputError, match="no edge between s and t"):
        question.judge(0, 3)


def test_a_wrong_epsilon_hears_what_it_would_do():
    question = next(q for q in questions_for(board_of("first-moats")) if isinstance(q, HowMuch))
    assert question.judge("1,0").right
    assert question.judge("2").text.startswith("With ε = 2 the edge would be overpaid by 2.")
    assert question.judge("0.5").text.startswith("With ε = 0.5 the edge would be left with slack 1.")
    with pytest.raises(moatlab.InputError, match="ε"):
        question.judge("one")


def test_which_edge_is_next_can_be_worked_out_from_the_printed_numbers():
    asked = 0
    for seed in range(12):
        board = board_of(random_instance("steiner-forest", "uniform", 14, seed))
        for question in (question for _, question in board.questions() if isinstance(question, WhichEdge)):
            before, waits = board.replay.at(question.step - 1), {}
            for u, v, paid, cost in re.findall(r"(\w)–(\w): ([\d.]+) of (\d+(?:\.\d+)?)", question.text):
                ends = board.run.case.vertices([u, v])
                waits[tuple(ends)] = (float(cost) - float(paid)) / sum(
                    map(before.is_active, before.owners()[ends])
                )
            assert (
                question.judge(*min(waits, key=waits.get)).right
                and not question.judge(*max(waits, key=waits.get)).right
            )
            asked += 1
    assert asked > 20


def test_predict_asks_about_the_bound_and_the_proof_too():
    asked = [question for question in questions_for(board_of("factor-two")) if isinstance(question, Amount)]
    assert [(question.step, question.answer) for question in asked] == [
        (6, 16 + 3 * 1),
        (22, 5 * 2),
    ]
    limit = dict(before_growth(asked[0].narrator, 1, asked[0].narrator.run.events[1]))["limit"]
    assert limit.answer == 2 * 6 - 2


@pytest.mark.parametrize(
    "name", ["factor-two", "three-groups", "no-bridges", "near-enough", "knowing-the-future"]
)
def test_a_worksheets_one_picture_comes_before_all_that_it_asks(name):
    board = board_of(name)
    sheet = board.sheet(12)
    done = {
        stroke.name
        for stroke in sheet.scene.all(Stroke)
        if stroke.style in (EdgeStyle.ADDED, EdgeStyle.DELETED)
    }
    assert len(sheet.items) > 1 and done <= {
        stroke.name for stroke in board.scene(sheet.position).all(Stroke)
    }
    if name == "factor-two":
        assert not done and "ε = 1, b–e is tight; ε = 2, f–g is tight" in sheet.items[1][1]
        assert sheet.items[2][1].endswith("The bound is 28.") and sheet.items[3][1].startswith("Delete d–f")


def test_a_prize_run_asks_every_kind_of_question():
    texts = " ".join(question.text for question in questions_for(board_of(PRIZES)))
    assert all(
        kind in texts for kind in ("Which of these edges", "what ε", "set active?", "give up", "Is it kept?")
    )


@pytest.mark.parametrize("problem", [*MOATS, *PLANS, *COVERS])
@pytest.mark.sweep
def test_the_run_answers_its_own_questions_and_the_picture_does_not(problem):
    boards = [board_of(sample.name) for sample in samples() if sample.problem == problem]
    for seed in range(15):
        with suppress(moatlab.Infeasible, moatlab.InputError):
            boards.append(board_of(small_instance(problem, seed)))
    for board in boards:
        for question in questions_for(board):
            event = board.run.events[question.step]
            assert question.solution
            if isinstance(question, WhichEdge):
                assert question.judge(event.until.link.u, event.until.link.v).right
                scene = board.scene_for(question)
                marked = [stroke for stroke in scene.all(Stroke) if stroke.style is EdgeStyle.NEXT]
                assert len(marked) == len(question.candidates) > 1
            elif isinstance(question, Amount):
                assert (
                    question.judge(repr(question.answer)).right
                    and not question.judge(repr(1.3 * question.answer)).right
                )
            elif isinstance(question, HowMuch):
                assert question.judge(repr(event.epsilon)).right
            elif isinstance(question, WhichVertex):
                assert question.judge(event.candidates[0].site).right and not board.scene_for(question).all(
                    Glow
                )
            elif isinstance(question, HowMany):
                assert question.judge(str(question.answer)).right and not question.judge("99").right
            elif isinstance(event, e.EdgeDecided):
                assert question.judge(event.kept).right and not question.judge(not event.kept).right
                assert not board.scene_for(question).all(Glow)
            else:
                assert isinstance(question, YesOrNo)


def test_constraints_have_the_numbers_of_the_moment():
    board = board_of("first-moats")
    early, late = board.replay.at(1), board.replay.at(board.last)
    slack, tight = (edge_constraint(board.narrator, Link(1, 2, 6.0), moment) for moment in (early, late))
    assert (slack.symbols, slack.numbers, slack.state) == (
        "y{b} + y{c} ≤ c(b–c)",
        "2 + 2 = 4 ≤ 6",
        "Slack by 2.",
    )
    assert (tight.numbers, tight.state) == ("2 + 1 + 3 = 6 ≤ 6", "Tight.")
    assert [set_constraints(board.narrator, 1, moment)[0].state for moment in (early, late)] == [
        "Violated.",
        "Slack by 1.",
    ]


def test_the_chart_has_the_runs_numbers():
    steps, lines = series(board_of("first-moats"))
    assert (
        steps == list(range(9))
        and lines["cost"][:5] == [0, 0, 4, 4, 10]
        and lines["bound"][:4] == [0, 6, 6, 8]
    )
    assert lines["guarantee × bound"][-1] == pytest.approx(8 * 4 / 3)


def test_the_simulation_of_colour_blindness_confuses_red_with_green():
    table = distances(["#c86464", "#788264", "#2050ff"])
    assert table[0, 1] < 12 < 50 < table[0, 2]


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=lambda theme: theme.name)
@pytest.mark.parametrize(
    "name",
    [sample.name for sample in samples() if sample.guided and sample.problem in MOATS] + ["three-groups"],
)
def test_a_moat_differs_from_the_one_around_it_to_every_eye(theme, name):
    board, table = board_of(name), distances(theme.moats)
    moment = board.replay.at(board.last)
    grown = [s for s in range(len(moment.family)) if moment.family.y[s] > 0]
    for inner, outer in combinations(grown, 2):
        if moment.family.parent[inner] == outer:
            assert table[board.colour(inner, moment), board.colour(outer, moment)] >= LEAST_DISTANCE


def test_the_worksheet_has_its_questions_first_and_the_key_apart(app, tmp_path, capsys):
    path = tmp_path / "quiz.pdf"
    assert main(["worksheet", "sleeper", "-o", str(path), "--questions", "4"]) == 0
    pages = [" ".join(page.split()) for page in pdf_pages(path)]
    assert len(pages) == 2 and pages[1].startswith("Answer key")
    assert (
        "(1) How many sets are active? (2) Paid so far:" in pages[0]
        and "(4) " in pages[0]
        and "(5) " not in pages[0]
    )
    assert "(1) 2: {a}, {d}. (2) a–b." in pages[1]
    assert main(["worksheet", "t-join", "-o", str(path), "--students", "2", "--seed", "5"]) == 0
    assert [page.split(":")[0] for page in pdf_pages(path)] == ["Exercise 5", "Exercise 6", "Answer key"]
    assert main(["worksheet", "sleeper", "-o", str(tmp_path / "quiz.png")]) == 2
    assert ".pdf" in capsys.readouterr().err and not (tmp_path / "quiz.png").exists()


@pytest.mark.parametrize("sample", ["warehouses", "short-paths"])
def test_a_search_that_repeats_its_steps_does_not_repeat_its_questions(sample):
    questions = questions_for(board_for(moatlab.solve(moatlab.load(sample))))
    assert len({(each.text, each.solution) for each in questions}) == len(questions) > 5
