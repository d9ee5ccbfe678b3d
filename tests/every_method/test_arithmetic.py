"""Every equation and inequality that is printed anywhere is true as it is printed."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest

import moatlab
from animations.export.worksheet import write_worksheet
from animations.methods import board_for
from animations.scenes.numbers import Numbers
from animations.scenes.proof_board import ProofBoard
from animations.scenes.quiz import WhichVertex
from animations.scenes.storyboard import questions_for
from engine.editing.generate import random_instance
from engine.methods import with_optimum
from gui.dialogs.glossary import terms
from tests.support.arithmetic import NUMBER, rounds_to, statements
from tests.support.build import FAULTS, SEEDS, small_instance, solved, spread_out
from tests.support.scenes import charts


def inspected(board, position):
    """The LP tab's constraints and the cards, for every edge and set."""
    case, inspector = board.run.case, board.inspector
    pairs = {(u, v) for u, v, _ in case.priced_edges()[0].rows()}
    moment = board.replay.at(position)
    picks = [link for pair in sorted(pairs)[:40] for link in case.links_between(*pair)]
    if hasattr(moment, "outermost"):
        sets = moment.outermost().tolist()
    elif not hasattr(board.run, "system"):
        picks, sets = [*picks, *inspector.links_near(position, None)], []
    else:
        picks, sets = picks if board.problem.on_edges else [], range(len(board.run.system.members))
    for picked in [*picks, *sets]:
        for each in inspector.constraints(picked, position):
            yield f"{each.numbers} {each.state}"
        card = inspector.detail(picked, position)
        yield card.title
        if paid := re.search(rf"(?:all|paid) ({NUMBER}) (?:of|paid)", card.title):
            yield f"{' + '.join(row.value for row in card.rows) or 0} ≈ {paid[1]}"


def printed(run):
    board = board_for(run)
    for step in range(board.last + 1):
        yield board.caption(step)
        yield from (bar.text for chart in charts(board.scene(step)) for bar in getattr(chart, "rows", ()))
        figures = board.figures(step)
        yield ", ".join(" ".join(cell) for cell in figures.cells)
        yield from figures.lines
        if board.inspector and (step == 0 or run.events[step].rule in ("grow", "add", "raise", "weigh")):
            yield from inspected(board, step - 0.37 * (step % 3 == 1))
    known = {
        name.lower(): value
        for name, value in re.findall(rf"(optimum) ({NUMBER})", " ".join(figures.lines), re.I)
    }
    if known and figures.cells[0][0] == "Cost":
        yield f"{figures.cells[1][1]} ≤ {known['optimum']} ≤ {figures.cells[0][1]}"
    for slide in ProofBoard(board).slides:
        yield from (slide.caption, *(line.text for line in slide.lines))
    yield from (text for item in getattr(board.sheet(12), "items", ()) for text in item)
    for question in questions_for(board, 30):
        yield from (question.text, question.solution)
        if isinstance(question, WhichVertex):
            yield from (question.judge(vertex).text for vertex in range(run.case.n))


def checked(texts):
    """How many statements they make, all of which must be true."""
    found = [(statement, true, text) for text in set(texts) for statement, true in statements(text)]
    assert not [(statement, text) for statement, true, text in found if not true]
    return len(found)


@pytest.mark.sweep
def test_on_samples(sample):
    instance = moatlab.load(sample.name)
    run = moatlab.solve(instance)
    remarks = [text for remark in instance.lesson for text in (remark.text, remark.why)]
    assert checked([*printed(run), instance.notes, *remarks])


@pytest.mark.sweep
def test_on_awkward_instances(problem):
    small = [small_instance(problem, seed) for seed in range(SEEDS // 12)]
    spread = [spread_out(instance, seed) for seed, instance in enumerate(small)]
    runs = solved([*small, *spread, random_instance(problem, "uniform", 8, 1)])
    runs = [with_optimum(run) if place % 4 == 0 else run for place, run in enumerate(runs)]
    assert checked(text for run in runs for text in printed(run))


@pytest.mark.parametrize("scale", [1e-14, 1e13, 1e17])
def test_at_extreme_scales(scale):
    instance = random_instance("spanning-tree", "uniform", 7, 2)
    assert checked(printed(moatlab.solve(replace(instance, xy=instance.xy * scale))))


def test_in_the_glossary():
    assert checked(terms().values())


@pytest.mark.parametrize(
    "name", ["kruskal", "worth-the-trip", "no-bridges", "near-enough", "knowing-the-future"]
)
def test_in_the_panels_and_on_a_worksheet(user, name, tmp_path):
    user.choose(f"sample:{name}")
    space, texts = user.window.space, []
    page = user.window.sidebar.pages["LP"]
    for step in range(0, space.board.last + 1, 3):
        space.player.seek(step)
        page.surface.grab()
        texts.append(page.accessibleDescription().replace("    ", " "))
    assert checked(texts) or not space.board.inspector
    if shutil.which("pdftotext"):
        write_worksheet([space.board.run], tmp_path / "sheet.pdf")
        paper = subprocess.run(
            ["pdftotext", tmp_path / "sheet.pdf", "-"], capture_output=True, encoding="utf-8"
        ).stdout
        assert checked(paper.replace("\n", " ").split(". "))


@pytest.mark.parametrize(
    "text",
    [
        "0.004 ≤ 0.00368 Slack by 6e-12.",
        "so ε = 0.0277 / 2 = 0.01.",
        "1.2 + 1.2 ≈ 2.5",
        "2.40 ≤ 3.57 Slack by 1.18.",
        "Edges 8.5 + penalties 1 = 9",
        "lower bound 2.404 ≤ optimum 2.40",
        "at most H(4) = 2.08 times",
        "1 + 2 + 1 = 4\n> 2 × 3 active − 2 = 4",
        "Cost 10, Lower bound 8, Ratio 1.26",
        "the flow is 12.00, over the budget of 12, so",
    ],
)
def test_the_checker_finds_what_is_false(text):
    assert not all(true for _, true in statements(text))


def test_a_tight_edge_that_is_tiny_beside_the_duals():
    board = board_for(moatlab.solve(moatlab.load(FAULTS / "tight-called-slack.json")))
    [constraint] = board.inspector.constraints(None, 5)
    assert (constraint.numbers, constraint.state) == ("0.00368 ≤ 0.00368", "Tight.")


def test_a_small_value_keeps_its_digits():
    assert (
        board_for(moatlab.solve(moatlab.load(FAULTS / "one-digit.json")))
        .caption(1)
        .endswith("0.0277 / 2 = 0.01385.")
    )


@pytest.mark.parametrize("typical", [1e-9, 0.3, 2, 700, 1e12])
def test_every_number_is_a_correct_rounding_with_two_digits_or_more(typical):
    for value in (1.23456789 * 0.37**power * typical for power in range(-20, 30)):
        text = Numbers.around(typical)(value)
        assert rounds_to(Fraction(f"{value:.15g}"), text) and float(text) == pytest.approx(value, rel=0.05)
