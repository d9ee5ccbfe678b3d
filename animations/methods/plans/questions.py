"""What to ask about a plan."""

from collections.abc import Iterator

from animations.methods.plans.narration import PlanNarrator
from animations.scenes.quiz import HowMany, Question, yes_or_no
from engine.methods.plans import events as e


def questions(tell: PlanNarrator) -> Iterator[tuple[object, Question]]:
    noun, levels = tell.problem.noun, tell.run.plan
    costs = [tell.number(level.own.cost) for level in levels]
    for step, event in enumerate(tell.run.events):
        match event:
            case e.GoldenRule(apart=apart):
                text = (
                    f"On their own the levels cost {costs[0]} and {costs[1]}, and φ ≈ "
                    f"1.618. Does level 1 get its own {noun}?"
                )
                yield yes_or_no(tell, step, text, apart)
            case e.IntervalsDrawn(intervals=intervals) if len(levels) <= 8:
                text = f"On their own the levels cost {', '.join(costs)}. How many doubling intervals hold a level?"
                yield e.IntervalsDrawn, HowMany(tell, step, text, answer=len(set(intervals)))
            case e.SolutionChosen(first=first, level=level) if len(levels) > 2:
                yield (
                    e.SolutionChosen,
                    HowMany(tell, step, f"Which level's {noun} is chosen for level {first}?", answer=level),
                )
            case e.ReductionSolved(reduction=reduction) if reduction.offered:
                link, _ = max(reduction.offered, key=lambda offer: offer[0].cost)
                text = f"Is {tell.edge(link)} in the cheapest cover under these weights?"
                yield yes_or_no(tell, step, text, link in dict(reduction.taken))
            case e.LevelBuilt(level=level, added=added) if level > 1:
                needs = bool(added.links or added.vertices)
                text = f"Level {level} arrives. Does the plan add anything?"
                yield yes_or_no(tell, step, text, needs)
            case e.OnlineGrew(level=level) if level > 1 and (online := levels[level - 1].online):
                dearer = online.cost > levels[level - 1].built.cost * (1 + 2e-12)
                text = (
                    f"Once it has joined level {level}, has online greedy paid more than the "
                    f"plan's {tell.number(levels[level - 1].built.cost)}?"
                )
                yield yes_or_no(tell, step, text, dearer)
