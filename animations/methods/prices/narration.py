"""The sentences of a covering run."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from math import fsum
from typing import Any

from animations.methods.prices.ledger import Ledger, RisingReplay
from animations.scenes.narrator import Narrator, Script
from animations.scenes.replay import Replay
from engine.basics.wording import count, plural
from engine.methods.prices import events as e
from engine.methods.prices.problem import PriceProblem
from engine.methods.prices.run import PriceRun

_MOST_LISTED = 4


def _joined(several: Sequence[int], name: Callable[[int], str], noun: str) -> str:
    """'a, b and c', or how many there are."""
    if len(several) > _MOST_LISTED:
        return count(len(several), noun)
    names = [*map(name, several)]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def _began(_: e.Began, tell: "PriceNarrator") -> str:
    item, payer = tell.problem.bought, tell.problem.payer
    if not tell.run.system.needed:
        return (
            "There is no edge to cover."
            if tell.problem.on_edges
            else "No point is in a set, so none must be covered."
        )
    if tell.run.is_greedy:
        return (
            "No point is covered yet, and greedy will always buy the set that costs least for each new point."
        )
    return f"No {payer} is covered yet, every price is 0, and no {item} has been paid anything."


def _raised(event: e.Raised, tell: "PriceNarrator") -> str:
    element, held = tell.element(event.elements[0]), tell.item(event.set)
    cost, start = (
        tell.run.system.costs[event.set],
        f"{tell.problem.payer.capitalize()} {element} is uncovered",
    )
    if not event.price:
        why = "is paid for already" if cost else "costs nothing"
        return f"{start}, but {held} {why}, so its price stays 0."
    earlier = tell.paid_before(event)
    sums = tell.number.addition([earlier, event.price], cost) if earlier else None
    price = sums.operands[1] if sums else tell.number(event.price)
    paid = f"the rest of {held}: {sums.written('{} + {}')}" if sums else f"all of {held}"
    tie = f", in a tie with {tell.items(event.tied)}" if event.tied else ""
    return f"{start}, so its price rises to {price}, and that pays for {paid}{tie}."


def _shared(event: e.Shared, tell: "PriceNarrator") -> str:
    cost, many = tell.run.system.costs[event.set], len(event.elements)
    new = f"{count(many, 'new point')}" if many > _MOST_LISTED else tell.elements(event.elements)
    pay = f"pays its whole cost, {tell.number(cost)}"
    if many > 1:
        pay = f"each pay {tell.number.division(cost, many) if cost else 0}"
    return f"No set is cheaper for each new point than {tell.item(event.set)}, so {new} {pay}."


def _bought(event: e.Bought, tell: "PriceNarrator") -> str:
    payer = tell.problem.payer
    rest = f"leaves {event.left:,} uncovered" if event.left else "leaves none uncovered"
    return f"Buy {tell.item(event.set)}, which covers {count(event.covers, f'more {payer}')} and {rest}."


def _decided(event: e.Decided, tell: "PriceNarrator") -> str:
    held, item, payer = tell.item(event.set), tell.problem.bought, tell.problem.payer
    if event.witness is None:
        return (
            f"Delete {held}: each of its {plural(payer)} is covered by another {item} that is still bought."
        )
    return f"Keep {held}: no other {item} that is still bought covers {payer} {tell.element(event.witness)}."


_SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Raised: (
        _raised,
        lambda event, tell: f"Price of {tell.element(event.elements[0])}: {tell.number(event.price)}",
    ),
    e.Shared: (_shared, lambda event, tell: f"Cheapest: {tell.item(event.set)}"),
    e.Bought: (_bought, lambda event, tell: f"Buy {tell.item(event.set)}"),
    e.Decided: (
        _decided,
        lambda event, tell: f"{'Delete' if event.witness is None else 'Keep'} {tell.item(event.set)}",
    ),
}


class PriceNarrator(Narrator):
    script, has_relaxation = _SCRIPT, True
    run: PriceRun
    problem: PriceProblem

    @staticmethod
    def typical_cost(run: PriceRun) -> float:
        costs = sorted(cost for cost in run.system.costs if cost)
        return costs[len(costs) // 2] if costs else 1.0

    @cached_property
    def replay(self) -> Replay:
        return RisingReplay(self.run, self.ledger)

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.run, self.number.places)

    def item(self, held: int) -> str:
        """Sets count from 1, as their buttons do."""
        return self.instance.name(held) if self.problem.on_edges else f"S{held + 1}"

    def items(self, several: Sequence[int]) -> str:
        return _joined(several, self.item, self.problem.bought)

    def element(self, element: int) -> str:
        return "–".join(map(self.instance.name, self.run.ends(element)))

    def elements(self, several: Sequence[int]) -> str:
        return _joined(several, self.element, self.problem.payer)

    def paid_before(self, event: e.Raised) -> float:
        """To its set."""
        step, prices = self.ledger.priced_at[event.elements[0]], self.run.prices
        return fsum(
            prices[each] for each in self.run.system.members[event.set] if self.ledger.priced_at[each] < step
        )

    def paid_of(self, paid: float, cost: float) -> str:
        """Such as "3 of 5". The two look equal only if they are."""
        return "{} of {}".format(*self.number.apart(paid, cost))

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        if self.problem.on_edges:
            return [[]]
        return [[["Sets", ", ".join(map(self.item, self.run.sets)) or "none"]]]
