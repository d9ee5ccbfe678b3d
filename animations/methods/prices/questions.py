"""What to ask about a covering run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from animations.methods.prices.narration import PriceNarrator
from animations.scenes.quiz import Amount, Question, Typed, Verdict, WhichVertex, yes_or_no
from engine.basics.errors import InputError
from engine.basics.rounding import tied
from engine.basics.wording import count, quoted
from engine.methods.prices import events as e

_MOST_ASKED = 300  # Steps. Of a longer run, only the first are asked about.


def typed_set(tell: PriceNarrator, text: str) -> int:
    """Such as "S2", or "2"."""
    found, many = re.fullmatch(r"[Ss]?\s*(\d{1,9})", text.strip()), len(tell.run.system.members)
    if not found or not 1 <= int(found[1]) <= many:
        raise InputError(f"There is no set {quoted(text)}: they are S1 to S{many}.")
    return int(found[1]) - 1


def _judged(tell: PriceNarrator, step: int, held: int) -> Verdict:
    """Of the answer that this set is bought next."""
    event, system, name = tell.run.events[step], tell.run.system, tell.item(held)
    assert isinstance(event, e.Paid)
    before, why = tell.ledger.at(step - 1), tell.caption(step)
    if held == event.set:
        return Verdict(True, why)
    if isinstance(event, e.Raised):
        if held in event.tied:
            return Verdict(
                True, f"{name} is paid for at the same price as {tell.item(event.set)}, which wins the tie."
            )
        if held not in system.holders[event.elements[0]]:
            return Verdict(False, f"{name} would not cover {tell.element(event.elements[0])}. {why}")
        return Verdict(False, f"{name} lacks more than {tell.item(event.set)} does. {why}")
    new = int((~before.covered[list(system.members[held])]).sum())
    if not new:
        return Verdict(False, f"{name} has no new point. {why}")
    if tied(system.costs[held] / new, event.price, 1):
        return Verdict(
            True, f"{name} is as cheap for each new point as {tell.item(event.set)}, which wins the tie."
        )
    return Verdict(
        False, f"{name} asks {tell.number.division(system.costs[held], new)} of each new point. {why}"
    )


@dataclass(frozen=True)
class WhichEnd(WhichVertex):
    narrator: PriceNarrator

    def judge(self, vertex: int) -> Verdict:
        return _judged(self.narrator, self.step, vertex)


@dataclass(frozen=True)
class WhichSet(Typed):
    narrator: PriceNarrator
    symbol = "such as S1"

    def judge(self, text: str) -> Verdict:
        try:
            return _judged(self.narrator, self.step, typed_set(self.narrator, text))
        except InputError as error:
            if not re.fullmatch(r"[\d.]+", text):
                raise
            return Verdict(False, f"{error} {self.solution}")


def questions(tell: PriceNarrator) -> Iterator[tuple[object, Question]]:
    events, item = tell.run.events, tell.problem.bought
    raised: list[str] = []

    def on_paper(text: str) -> str:
        """The picture does not show the order in which prices are set. Some of them may be 0."""
        return f"Prices have been set on {', '.join(raised)}, in that order. {text}" if raised else text

    for step, event in enumerate(events[:_MOST_ASKED]):
        if isinstance(event, e.Raised) and not event.price:  # Nothing rises, so there is nothing to ask.
            raised.append(tell.element(event.elements[0]))
        elif isinstance(event, e.Raised):
            element = tell.element(event.elements[0])
            if len(raised) % 2 and len(tell.run.system.holders[event.elements[0]]) > 1:
                text = f"Now the price of {element} rises. Which {item} is paid for first?"
                which = WhichEnd if tell.problem.on_edges else WhichSet
                yield which, which(tell, step, text, on_paper=on_paper(text))
            else:
                text = f"Now the price of {element} rises. How high does it get?"
                yield Amount, _amount(tell, step, text, on_paper(text))
            raised.append(element)
        elif isinstance(event, e.Shared):
            since = f"Go on until greedy has bought {count(step // 2, 'set')}. " if step > 1 else ""
            text = "Which set does greedy buy next?"
            yield WhichSet, WhichSet(tell, step, text, on_paper=since + text)
        elif isinstance(event, e.Decided):
            text = f"Deletion now tests {tell.item(event.set)}. Is it kept?"
            kind, question = yes_or_no(tell, step, text, event.witness is not None)
            yield kind, replace(question, on_paper=on_paper(text))


def _amount(tell: PriceNarrator, step: int, text: str, on_paper: str) -> Amount:
    event = tell.run.events[step]
    assert isinstance(event, e.Raised)
    cost, paid, shown = tell.run.system.costs[event.set], tell.paid_before(event), tell.number.shown
    leeway = sum(abs(float(shown(value)) - value) for value in (cost, paid, event.price))
    return Amount(
        tell, step, text, on_paper=on_paper, answer=event.price, leeway=leeway, why=tell.caption(step)
    )
