import re

import pytest

import moatlab
from animations.methods import board_for
from animations.scenes.quiz import WhichEdge, WhichVertex, YesOrNo
from animations.scenes.storyboard import questions_for
from engine.editing.generate import random_instance
from engine.methods import all_problems
from tests.support.build import SEEDS, small_instance
from tests.support.scenes import captions


@pytest.mark.sweep
def test_every_step_has_one_sentence(problem):
    instances = [small_instance(problem, seed) for seed in range(SEEDS // 4)]
    instances += [random_instance(problem, "uniform", 24, seed) for seed in range(3)]
    for caption in (caption for instance in instances for caption in captions(instance)):
        assert caption.endswith(".") and ". " not in caption and len(caption) < 260, caption
        assert not re.search(r"\b(nan|inf|None)\b", caption), caption


@pytest.mark.sweep
def test_every_step_has_its_line_of_pseudocode(problem):
    for seed in range(SEEDS // 2):
        try:
            run = moatlab.solve(small_instance(problem, seed))
        except moatlab.Infeasible:
            continue
        rules = {line.rule for line in all_problems()[problem].pseudocode(run.case)}
        assert {event.rule for event in run.events} <= rules, seed


@pytest.mark.sweep
def test_every_question_has_a_right_answer_and_a_wrong_one(sample):
    board = board_for(moatlab.solve(moatlab.load(sample.name)))
    case, questions = board.run.case, questions_for(board)
    pairs = case.priced_edges()[0].rows()
    for question in questions:
        assert question.solution and board.scene_for(question).legend
        if isinstance(question, YesOrNo):
            verdicts = [question.judge(True), question.judge(False)]
        elif isinstance(question, WhichVertex):
            verdicts = map(question.judge, range(case.n))
        elif isinstance(question, WhichEdge):
            assert any(question.judge(u, v).right for u, v, _ in pairs)
            continue
        else:
            verdicts = map(question.judge, [*re.findall(r"\d+(?:\.\d+)?", question.solution), "12345"])
        assert {verdict.right for verdict in verdicts} == {True, False}
    assert questions
