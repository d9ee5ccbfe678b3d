"""What to ask about a moat run, and what to say to an answer."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.race import Race
from animations.methods.moats.replay import Purses
from animations.scenes.quiz import Question, Typed, Verdict, WhichEdge, YesOrNo, yes_or_no
from engine.basics.values import number
from engine.methods.moats import events as e

_TIED = 1e-12


class _BeforeGrowth(Question):
    """Moats are about to grow."""

    narrator: MoatNarrator

    @property
    def facts(self) -> str:
        race, tell = Race(self.narrator.replay, self.step), self.narrator.at(self.step)
        before, after = self.narrator.replay.at(self.step - 1), self.narrator.replay.at(self.step)
        growing = [tell.set(index) for index in np.flatnonzero(after.duals > before.duals).tolist()]
        edges = sorted(
            f"{tell.edge(link)} {' of '.join(tell.number.apart(min(race.paid(link), link.cost), link.cost))}"
            for link in race.runners()[:5]
        )
        listed = f" Paid so far: {';  '.join(edges)}." if edges and not self.link else ""
        return f"Growing: {', '.join(growing) if len(growing) <= 10 else f'{len(growing)} sets'}.{listed}"


@dataclass(frozen=True, kw_only=True)
class _GivesUp(YesOrNo, _BeforeGrowth):
    pass


class HowMuch(Typed, _BeforeGrowth):
    symbol = "ε"

    def judge(self, text: str) -> Verdict:
        """Right to within the rounding of the numbers that the question gave."""
        event, show = self.narrator.run.events[self.step], self.narrator.number
        assert isinstance(event, e.MoatsGrew) and isinstance(event.until, e.TightEdge)
        given, edge = number(text.replace(",", "."), "ε"), event.until
        cost, paid = edge.link.cost, sum(edge.paid)
        cost_off, paid_off, own_off = (abs(float(show(each)) - each) for each in (cost, paid, event.epsilon))
        if abs(given - event.epsilon) <= 0.01 * event.epsilon + (cost_off + paid_off) / edge.rate + own_off:
            return Verdict(True, self.solution)
        reached = paid + edge.rate * given
        if reached > cost:
            state = f"overpaid by {show(reached - cost)}"
        else:
            state = f"left with slack {show(cost - reached)}"
        return Verdict(False, f"With ε = {given:g} the edge would be {state}. {self.solution}")


class NextEdge(WhichEdge, _BeforeGrowth):
    @property
    def solution(self) -> str:
        tell, race = self.narrator.at(self.step), Race(self.narrator.replay, self.step)
        tied = dict.fromkeys(tell.edge(link) for link in race.runners() if race.wait(link) <= self._latest)
        return f"{' or '.join(tied)}. {self.narrator.caption(self.step)}".removeprefix(". ")

    @property
    def _latest(self) -> float:
        event = self.narrator.run.events[self.step]
        assert isinstance(event, e.MoatsGrew)
        return event.epsilon + _TIED * event.time

    def judge(self, u: int, v: int) -> Verdict:
        event, tell = self.narrator.run.events[self.step], self.narrator.at(self.step)
        assert isinstance(event, e.MoatsGrew) and isinstance(event.until, e.TightEdge)
        race = Race(self.narrator.replay, self.step)
        link, first = race.link(u, v), event.until.link
        wait, rate = race.wait(link), race.rate(link)
        if wait <= self._latest:
            other = {u, v} != {first.u, first.v}
            tie = f", and so is {tell.edge(first)}, which is listed first" if other else ""
            return Verdict(True, f"{tell.edge(link)} is tight after ε = {tell.number(event.epsilon)}{tie}.")
        winner = f"{tell.edge(first)} is tight after ε = {tell.number(event.epsilon)}"
        if rate:
            slack = tell.number(rate * (wait - event.epsilon))
            return Verdict(False, f"{winner}, when {tell.edge(link)} still has slack {slack}.")
        family = tell.family
        inside = any(
            family.holds(s, u) and family.holds(s, v)
            for s in self.narrator.replay.at(self.step - 1).outermost()
        )
        why = "lies within one set" if inside else "leaves no growing set that it would help"
        if link.index in self.narrator.run.phase_at(self.step).unavailable:
            why = "is already built"
        return Verdict(False, f"{tell.edge(link)} {why}, so nothing pays for it. {winner}.")


def questions(narrator: MoatNarrator) -> Iterator[tuple[object, Question]]:
    events, growths = narrator.run.events, 0
    for step in sorted(
        {round(place) for place in np.linspace(1, narrator.replay.last, min(narrator.replay.last, 400))}
    ):
        event, tell = events[step], narrator.at(step)
        if isinstance(event, e.MoatsGrew) and narrator.replay.purses:
            question = _gives_up(narrator, narrator.replay.purses, step, event)
            if question:
                yield ("gives up", question.answer), question
        match event:
            case e.MoatsGrew(until=e.TightEdge(link=link, paid=paid)):
                growths += 1
                if growths % 3 == 2:
                    cost, so_far = tell.number.apart(link.cost, sum(paid))
                    facts = f"Edge {tell.edge(link)} is next. It costs {cost}, of which {so_far} is paid."
                    yield HowMuch, HowMuch(narrator, step, f"{facts} By what ε do the moats grow?", link)
                else:
                    yield NextEdge, NextEdge(narrator, step, "The moats grow. Which edge becomes tight next?")
            case e.EdgeAdded(link=link, joined=(first, second), active=active):
                text = (
                    f"Edge {tell.edge(link)} is tight, and joins {tell.set(first)} to "
                    f"{tell.set(second)}. Is the merged set active?"
                )
                why = (
                    f"{tell.set(event.set)} {tell.why(event.set)}." if active else narrator.caption(step + 1)
                )
                late = not active or isinstance(events[step + 1], e.SetReactivated)
                yield (
                    ("active", active),
                    YesOrNo(narrator, step, text, link, late=late, answer=active, why=why),
                )
            case e.EdgeDecided(link=link, kept=kept):
                text = f"Edge {tell.edge(link)} is tested next. Is it kept?"
                yield yes_or_no(narrator, step, text, kept, link)


def _gives_up(narrator: MoatNarrator, purses: Purses, step: int, event: e.MoatsGrew) -> YesOrNo | None:
    """None for a tie, where either answer would be right."""
    before, tell = narrator.replay.at(step - 1), narrator.at(step)
    active = [index for index in before.outermost().tolist() if before.is_active(index)]
    if isinstance(event.until, e.TightPenalty):
        index = event.until.set
    else:
        index = min(active, key=lambda s: purses.left(s, before))
    left, name = purses.left(index, before), tell.set(index)
    race, text = Race(narrator.replay, step), f"{name} has {tell.number(left)} left to spend"
    for link in race.runners()[:1]:
        text += (
            f", and the next edge, {tell.edge(link)}, has slack {tell.number(link.cost - race.paid(link))}"
        )
    text += f". Does {name} give up before an edge becomes tight?"
    if isinstance(event.until, e.TightEdge):
        more, sooner = tell.number.apart(left, event.epsilon)
        why = f"{tell.edge(event.until.link)} is tight after ε = {sooner}, and {name} could grow by {more}."
        return _GivesUp(narrator, step, text, set=index, answer=False, why=why)
    following = next(
        later for later in narrator.run.events[step + 1 :] if not isinstance(later, e.SetExhausted)
    )
    if isinstance(following, e.EdgeBought):
        return None
    why = f"No new edge is tight before {name} has spent its {tell.number(left)}."
    return _GivesUp(narrator, step, text, set=index, answer=True, why=why)
