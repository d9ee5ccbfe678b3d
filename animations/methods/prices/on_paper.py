"""A covering run as a worksheet. No question names a step, since that would answer those before it."""

from collections.abc import Iterator

from animations.methods.prices.narration import PriceNarrator
from engine.basics.wording import plural
from engine.methods.prices import events as e

MOST_ON_PAPER = 30  # Elements, and sets.


def given(tell: PriceNarrator) -> str:
    system, problem = tell.run.system, tell.problem
    sentences = []
    if not problem.on_edges:  # Outlines in grey are hard to follow.
        sets = (
            f"{tell.item(held)} = {{{', '.join(map(tell.element, members))}}}"
            for held, members in enumerate(system.members)
        )
        sentences.append(f"The sets are {', '.join(sets)}.")
    if not tell.run.is_greedy:
        sentences.append(
            f"Take the {plural(problem.payer)} in this order: {', '.join(map(tell.element, system.needed))}."
        )
    if _has_tie(tell):
        sentences.append(
            f"In a tie, buy the first of {', '.join(map(tell.item, range(len(system.members))))}."
        )
    return " ".join(sentences)


def _has_tie(tell: PriceNarrator) -> bool:
    return tell.run.is_greedy or any(isinstance(event, e.Raised) and event.tied for event in tell.run.events)


def whole_run(tell: PriceNarrator) -> Iterator[tuple[str, str]]:
    run, number, items, payers = (
        tell.run,
        tell.number,
        plural(tell.problem.bought),
        plural(tell.problem.payer),
    )
    paid = [event for event in run.events if isinstance(event, e.Paid)]
    prices = (
        f"{tell.element(element)}: {number(event.price)}" for event in paid for element in event.elements
    )
    yield f"Which {payers} get a price, and how high is each?", f"{'; '.join(prices)}."
    yield (
        f"Which {items} are bought, and in which order?",
        f"{', '.join(tell.item(event.set) for event in paid)}.",
    )
    if not run.is_greedy:
        decisions = (
            tell.caption(step) for step, event in enumerate(run.events) if isinstance(event, e.Decided)
        )
        yield "Which of them are deleted? For each that stays, say what needs it.", " ".join(decisions)
    yield (
        "What does the cover cost, and what lower bound do the prices prove?",
        tell.caption(len(run.events) - 1),
    )
