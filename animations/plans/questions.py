"""What to ask about a plan."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from animations.quiz import HowMany, Question, YesOrNo
from engine.plans import events as e

if TYPE_CHECKING:
    from animations.plans.board import PlanBoard


def questions(board: "PlanBoard") -> Iterator[tuple[object, Question]]:
    noun, levels = board.problem.noun, board.levels
    costs = [board.number(level.own.cost) for level in levels]
    for step, event in enumerate(board.run.events):
        match event:
            case e.GoldenRule(apart=apart):
                text = (
                    f"On their own the levels cost {costs[0]} and {costs[1]}, and φ ≈ "
                    f"1.618. Does level 1 get its own {noun}?"
                )
                yield ("apart", apart), YesOrNo(board, step, text, answer=apart, why=board.caption(step))
            case e.IntervalsDrawn(intervals=intervals) if len(levels) <= 8:
                text = f"On their own the levels cost {', '.join(costs)}. How many doubling intervals hold a level?"
                yield e.IntervalsDrawn, HowMany(board, step, text, answer=len(set(intervals)))
            case e.SolutionChosen(first=first, level=level) if len(levels) > 2:
                yield (
                    e.SolutionChosen,
                    HowMany(board, step, f"Which level's {noun} is chosen for level {first}?", answer=level),
                )
            case e.ReductionSolved(reduction=reduction) if reduction.offered:
                link, _ = max(reduction.offered, key=lambda offer: offer[0].cost)
                text = f"Is {board.narrator.at(step).edge(link)} in the cheapest cover under these weights?"
                yield (
                    e.ReductionSolved,
                    YesOrNo(board, step, text, answer=link in dict(reduction.taken), why=board.caption(step)),
                )
            case e.LevelBuilt(level=level, added=added) if level > 1:
                needs = bool(added.links or added.vertices)
                text = f"Level {level} arrives. Does the plan add anything?"
                yield ("builds", needs), YesOrNo(board, step, text, answer=needs, why=board.caption(step))
            case e.OnlineGrew(level=level) if level > 1 and (online := levels[level - 1].online):
                dearer = online.cost > levels[level - 1].built.cost * (1 + 1e-9)
                text = (
                    f"Once it has joined level {level}, has online greedy paid more than the "
                    f"plan's {board.number(levels[level - 1].built.cost)}?"
                )
                yield ("dearer", dearer), YesOrNo(board, step, text, answer=dearer, why=board.caption(step))
