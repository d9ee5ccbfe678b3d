"""What to ask about Pushdown-Reduce, on the screen and on paper."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.focus import Focus, Shown
from animations.scenes.arrows import Role
from animations.scenes.quiz import HowMany, Question, Verdict, WhichVertex, YesOrNo, yes_or_no
from engine.basics.wording import count
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import Arc, holds, members

_MOST_IN_A_KEY = 20  # Arcs.
_MOST_ASKED = 400  # Of a longer run, only the first steps and the last are asked about.


@dataclass(frozen=True)
class WhichTail(WhichVertex):
    """Any tail is right from which the arc serves both pairs."""

    narrator: ArcNarrator

    def judge(self, vertex: int) -> Verdict:
        tell, event = self.narrator, self.narrator.run.events[self.step]
        assert isinstance(event, e.Swapped)
        taken, name = tell.ledger.arc(event.arc, self.step), tell.instance.name(vertex)
        if vertex == taken.tail:
            return Verdict(True, self.solution)
        if vertex not in tell.run.task.sources:
            return Verdict(False, f"No {tell.new_noun} may start at {name}. {self.solution}")
        if holds(event.pair.shared_with(event.pusher).tails, vertex):
            also = tell.ends(Arc(vertex, taken.head))
            return Verdict(True, f"{also} serves both; the algorithm takes the pusher's own. {self.solution}")
        return Verdict(False, f"{name} is not in the X of both pairs. {self.solution}")


def questions(tell: ArcNarrator) -> Iterator[tuple[object, Question]]:
    events, noun = tell.run.events, tell.noun
    for step, event in enumerate(events):
        if _MOST_ASKED < step < len(events) - 10:
            continue
        before = tell.at(step - 1)
        if isinstance(event, e.Dropped | e.Witnessed):
            is_spare = isinstance(event, e.Dropped)
            arc = event.arc if isinstance(event, e.Dropped) else tell.featured(step)
            yield yes_or_no(tell, step, f"Is it still a solution without {before.arc(arc)}?", is_spare)
        elif isinstance(event, e.Swapped) and isinstance(
            events[step - 1], e.Swapped
        ):  # The first is announced.
            end = "tail" if tell.digraph else "start"
            text = f"To which vertex can the {end} of {before.arc(event.arc)} move, so that it serves both rectangles?"
            yield WhichTail, WhichTail(tell, step, text)
        elif isinstance(event, e.Pushed | e.Stuck):
            yield _who_pushes(tell, step, event)
        elif isinstance(event, e.Counted) and tell.digraph:
            text = f"With k = {tell.digraph.k}, how many new {noun}s must lead from this X to this Y?"
            yield HowMany, HowMany(tell, step, text, answer=len(event.arcs))


def _who_pushes(tell: ArcNarrator, step: int, event: e.Met) -> tuple[object, Question]:
    """In turn, the right way round and the other."""
    arc, other, pair = (event.by, event.arc, event.pair) if step % 2 else (event.arc, event.by, event.pusher)
    name, pushes = tell.at(step).arc, not holds(pair.heads, tell.ledger.arc(arc, step).head)
    text = f"These two witnesses overlap. Does that of {name(arc)} push that of {name(other)}?"
    where = (
        "none of the other's columns, so it pushes"
        if pushes
        else "a column of the other, so it does not push"
    )
    why = f"The dot of {name(arc)} is in {where}."
    return (e.Met, pushes), YesOrNo(tell, step, text, answer=pushes, why=why)


def asked_about(tell: ArcNarrator, step: int) -> Focus:
    """What a question on this step points at, without the answer."""
    event, arcs = tell.run.events[step], tell.ledger.arcs(step - 1)
    if isinstance(event, e.Met):
        names, what = tell.at(step - 1), "Lowest tight pair" if isinstance(event, e.Swapped) else "Witness"
        first = Shown(event.pair, f"{what} of {names.arc(event.arc)}")
        second = Shown(event.pusher, f"Witness of {names.arc(event.by)}")
        roles = {event.by: Role.SECOND, event.arc: Role.FIRST}
        return Focus(arcs, roles, "Two rectangles overlap", first, second, is_question=True)
    if isinstance(event, e.Counted):
        return Focus({}, title="The old arcs alone", first=Shown(event.pair))
    return Focus(arcs, {event.arc if isinstance(event, e.Removed) else tell.featured(step): Role.FIRST})


def on_paper(tell: ArcNarrator) -> Iterator[tuple[str, str]]:
    """The rounds are too long to work by hand. A solution and a proof that it is optimal are not."""

    def sides(witness: e.Counted) -> str:
        return "|".join(tell.instance.set_name(np.array([*members(side)]), room=200) for side in witness.pair)

    run, noun = tell.run, tell.new_noun
    solution = needs = "those of the run's last step"
    if len(run.links) <= _MOST_IN_A_KEY:
        solution = ", ".join(tell.ends(Arc(link.u, link.v)) for link in run.links)
        needs = "; ".join(f"{sides(each)} needs {len(each.arcs)}" for each in run.witnesses)
    fewest = count(len(run.links), noun)
    yield f"Find a solution with as few {noun}s as you can.", f"It takes {fewest}, such as {solution}."
    yield (
        "Show that no fewer will do: find pairs X|Y whose needs add up to that number, "
        f"and of which no {noun} could serve two.",
        f"Such as {needs}. That is {fewest} in all.",
    )
