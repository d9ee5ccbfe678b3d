"""What to ask about a greedy run."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from animations.covers.charts import worth_text
from animations.quiz import HowMany, Question, Verdict, WhichVertex, YesOrNo
from engine.basics.wording import plural
from engine.covers import events as e
from engine.covers.greedy import SLACK

if TYPE_CHECKING:
    from animations.covers.board import CoverBoard


class WhichSite(WhichVertex):
    def judge(self, vertex: int) -> Verdict:
        event, name, number = self.board.run.events[self.step], self.board.run.case.name, self.board.number
        assert isinstance(event, e.Weighed)
        best, given = (
            event.candidates[0],
            next((each for each in event.candidates if each.site == vertex), None),
        )
        winner = f"{name(best.site)} gains {worth_text(best, number)}"
        if given is None:
            return Verdict(
                False,
                f"{name(vertex)} "
                f"{'is already open' if vertex in event.state.centres else 'would gain nothing'}. {winner}.",
            )
        if given is best:
            return Verdict(True, f"{winner}, and no site gains more per cost.")
        tied = given.worth >= best.worth * (1 - 1e-9)
        other = f"{name(vertex)} gains {worth_text(given, number)}"
        return Verdict(
            tied,
            f"{other}. So does {name(best.site)}, which wins the tie." if tied else f"{other}, but {winner}.",
        )


def questions(board: "CoverBoard") -> Iterator[tuple[object, Question]]:
    number, flow = board.number, board.problem.flow
    for step, event in enumerate(board.steps):
        state = event.state
        if isinstance(event, e.Weighed):
            counted = type(event) is e.Weighed  # The gain is a number of units, and no cost.
            if len(event.candidates) > 1 and not (counted and len(state.centres) % 2):
                yield (WhichSite, event.stage), WhichSite(board, step, "Which site opens next?")
            elif counted:
                site, gain, _ = event.candidates[0]
                units = plural(board.problem.unit(board.run.case))
                text = f"How many more {units} would be covered with a centre at {board.run.case.name(site)}?"
                yield HowMany, HowMany(board, step, text, answer=round(gain))
        elif isinstance(event, e.BudgetChecked) and state.budget is not None:
            over = state.service.cost > state.budget * (1 + SLACK)
            text = (
                f"All is covered, and the {flow} is {number(state.service.cost)}. The budget is "
                f"{number(state.budget)}. Must more centres open?"
            )
            yield ("over", over), YesOrNo(board, step, text, answer=over, why=board.caption(step))
        elif isinstance(event, e.Narrowed) and event.least is None and state.budget is not None:
            text = (
                f"With Q = {number(state.budget)}, the centres cost {number(state.opening)} "
                "to open. Does the search go on above this Q?"
            )
            yield (
                ("up", event.upward),
                YesOrNo(board, step, text, answer=event.upward, why=board.caption(step)),
            )
