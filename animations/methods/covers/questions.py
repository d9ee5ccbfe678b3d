"""What to ask about a greedy run."""

from collections.abc import Iterator

from animations.methods.covers.charts import worth_text
from animations.methods.covers.narration import CoverNarrator, is_over
from animations.scenes.quiz import HowMany, Question, Verdict, WhichVertex, yes_or_no
from engine.basics.wording import count, plural
from engine.methods.covers import events as e


class WhichSite(WhichVertex):
    def judge(self, vertex: int) -> Verdict:
        event = self.narrator.run.events[self.step]
        name = self.narrator.run.case.name
        number = self.narrator.number
        assert isinstance(event, e.Weighed)
        best = event.candidates[0]
        given = next((each for each in event.candidates if each.site == vertex), None)
        winner = f"{name(best.site)} gains {worth_text(best, number)}"
        if given is None:
            why = "is already open" if vertex in event.state.centres else "would gain nothing"
            return Verdict(False, f"{name(vertex)} {why}. {winner}.")
        if given is best:
            return Verdict(True, f"{winner}, and no site gains more per cost.")
        other = f"{name(vertex)} gains {worth_text(given, number)}"
        if given.ties_with(best):
            return Verdict(True, f"{other}. So does {name(best.site)}, which wins the tie.")
        return Verdict(False, f"{other}, but {winner}.")


def questions(tell: CoverNarrator) -> Iterator[tuple[object, Question]]:
    number, flow = tell.number, tell.problem.flow
    for step, event in enumerate(tell.run.steps):
        state = event.state
        if isinstance(event, e.Weighed):
            since = (
                f"Go on until {count(len(state.centres), 'centre')} "
                f"{'is' if len(state.centres) == 1 else 'are'} open."
            )
            since = since if state.centres else "No centre is open yet."
            if isinstance(event, e.WeighedInSearch) and state.budget is not None:
                since = f"Take Q = {number(state.budget)}. {since}"
            counted = type(event) is e.Weighed  # The gain is a number of units, and no cost.
            if len(event.candidates) > 1 and not (counted and len(state.centres) % 2):
                yield (
                    (WhichSite, event.stage),
                    WhichSite(
                        tell, step, "Which site opens next?", on_paper=f"{since} Which site opens next?"
                    ),
                )
            elif counted:
                site, gain, _ = event.candidates[0]
                units = plural(tell.problem.unit(tell.run.case))
                text = f"How many more {units} would be covered with a centre at {tell.run.case.name(site)}?"
                yield HowMany, HowMany(tell, step, text, on_paper=f"{since} {text}", answer=round(gain))
        elif isinstance(event, e.BudgetChecked) and state.budget is not None:
            cost, budget = number.apart(state.service.cost, state.budget)
            text = (
                f"All is covered, and the {flow} is {cost}. The budget is {budget}. Must more centres open?"
            )
            yield yes_or_no(tell, step, text, is_over(event))
        elif isinstance(event, e.Narrowed) and event.least is None and state.budget is not None:
            limit, opening = number.apart(state.budget, state.opening)
            text = (
                f"With Q = {limit}, the centres cost {opening} to open. Does the search go on above this Q?"
            )
            yield yes_or_no(tell, step, text, event.upward)
