"""What is shown of the single run without a root."""

import json

import pytest

import moatlab
from animations.scenes.proof_board import ProofBoard
from tests.every_method.test_arithmetic import checked, printed
from tests.support.build import SEEDS, line, rootless_instance
from tests.support.optima import true_optimum
from tests.support.scenes import board_of

PROBLEMS = ["prize-steiner-tree", "prize-tsp"]


def three_in_a_row(problem="prize-steiner-tree"):
    return line([0, 4, 20], problem, penalty=[9, 7, 3], roots="once")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_bound_on_show_is_what_the_duals_of_that_moment_prove(problem):
    for seed in range(SEEDS // 6):
        board = board_of(rootless_instance(problem, seed))
        optimum, family = true_optimum(board.run.instance), board.run.phases[0].family
        for moment in (board.replay.at(thirds / 3) for thirds in range(3 * board.last + 1)):
            deepest = max(moment.duals[list(family.chain(v))].sum() for v in range(board.run.case.n))
            bound = (1 + (problem == "prize-tsp")) * (moment.duals.sum() - deepest)
            assert (
                moment.lower_bound == pytest.approx(bound, rel=1e-9, abs=0) and moment.lower_bound <= optimum
            )


def test_the_small_print_and_a_question_work_out_the_bound():
    board = board_of(three_in_a_row())
    assert board.figures(1).lines[0] == "Bound = Σy − max d(v): 6 − 2 = 4"
    board = board_of(line([0, 4, 20, 40], "prize-steiner-tree", penalty=[9, 7, 3, 5], roots="once"))
    asked = next(question for _, question in board.questions() if "lower bound" in question.text)
    rise = board.replay.at(asked.step).lower_bound - board.replay.at(asked.step - 1).lower_bound
    assert asked.answer == rise == 2 and "(3 − 1) × 1 = 2" in asked.solution


def test_the_set_that_holds_the_root_meets_its_constraint_by_that():
    board = board_of(three_in_a_row())
    states = [board.inspector.constraints(index, board.last)[0].state for index in (3, 2)]
    assert "holding the root 1" in states[0] and "paying the penalties" in states[1]


def test_the_proof_has_the_runs_numbers():
    slides = {slide.key: slide for slide in ProofBoard(board_of(three_in_a_row())).slides}
    assert "Σ y − D ≤ optimum" in slides["claim"].lines[-2].text
    assert slides["bound"].lines[-1].text == "8 − 3 = 5"
    assert slides["clock"].caption.endswith("2 + 1 = 3.")
    assert slides["penalties"].caption.endswith("left out: 3.")  # The root's moats pay for no penalty.
    assert slides["count"].lines[-1].text == "1 + 1 + 0 + 1 left out = 3 ≤ 2 × 3 − 2"
    assert slides["sum"].lines[-1].text == "7 ≤ 2 × 5"


@pytest.mark.sweep
@pytest.mark.parametrize("problem", PROBLEMS)
def test_all_that_is_printed_is_true(problem):
    runs = [moatlab.solve(rootless_instance(problem, seed)) for seed in range(SEEDS // 6)]
    assert checked(text for run in runs for text in printed(run))


def test_the_trace_has_the_new_steps_and_the_true_bound(app, tmp_path):
    moatlab.export(moatlab.solve(three_in_a_row()), tmp_path / "trace.json")
    trace = json.loads((tmp_path / "trace.json").read_bytes())
    events = {event["type"]: event for event in trace["events"]}
    assert (events["stop"]["set"], events["root"]["vertex"], events["root"]["saving"]) == (3, "1", 12)
    assert [event["lower_bound"] for event in trace["events"]][:4] == [0, 4, 4, 5]
    assert trace["result"]["chosen"] == {"root": "1"}
