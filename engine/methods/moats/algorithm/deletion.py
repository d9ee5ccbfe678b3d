"""The edge deletion stage (lines 18 to 21 of Figure 3-12), in each of its four rules."""

from collections.abc import Generator, Sequence

from engine.instances.instance import Link
from engine.methods.moats.algorithm.forest import RootedForest
from engine.methods.moats.algorithm.special_edges import delete_special_edges
from engine.methods.moats.algorithm.violated_sets import Oracle
from engine.methods.moats.algorithm.weighed_forest import WeighedForest
from engine.methods.moats.events import (
    DeletionSkipped,
    EdgeBought,
    EdgeCovers,
    EdgeDecided,
    Needed,
    Redundant,
    Requirement,
)
from engine.methods.moats.family import Family
from engine.methods.moats.functions import SetFunction, Tally
from engine.runs.events import Event

RULES = ("reverse", "efficient", "forward", "none")
Deletion = Generator[Event, None, None]


def delete_edges(n: int, growth: Sequence[Event], judge: SetFunction | Oracle, rule: str) -> Deletion:
    """`judge` says what is violated: a function, if the sets are components, or else their oracle."""
    bought = [event.link for event in growth if isinstance(event, EdgeBought)]
    order = bought if rule == "forward" else bought[::-1]
    if rule == "none":
        if bought:
            yield DeletionSkipped(tuple(bought))
    elif rule == "efficient":
        yield from delete_special_edges(n, growth)
    elif isinstance(judge, Tally):
        yield from _test_tallies(n, order, judge)
    elif callable(judge):
        yield from _test_sides(n, order, judge)
    else:
        yield from _ask_oracle(n, growth, order, judge)


def _test_sides(n: int, order: Sequence[Link], h: SetFunction) -> Deletion:
    """Invariant: no tree of the forest is violated.

    Cutting an edge changes one tree, so only its two sides can become violated. The witness is a violated
    side, or else the smaller side.
    """
    forest = RootedForest(n, order)
    for link in order:
        sides = sorted(forest.sides(link), key=len)
        violated = next((side for side in sides if h(side)), None)
        if violated is None:
            forest.cut(link)
        witness = sides[0] if violated is None else violated
        yield EdgeDecided(link, violated is not None, (int(witness[0]),), Requirement())


def _test_tallies(n: int, order: Sequence[Link], h: Tally) -> Deletion:
    """The same decisions and witnesses as `_test_sides`, without listing the sides."""
    forest, test, reason = WeighedForest(n, order, h.listed(n)), h.test, Requirement()
    for link in order:
        (_, small_weight, in_small), (_, large_weight, in_large) = forest.weigh(link)
        if test(small_weight):
            yield EdgeDecided(link, True, (in_small,), reason)
        elif test(large_weight):
            yield EdgeDecided(link, True, (in_large,), reason)
        else:
            forest.cut(link)
            yield EdgeDecided(link, False, (in_small,), reason)


def _ask_oracle(n: int, growth: Sequence[Event], order: Sequence[Link], oracle: Oracle) -> Deletion:
    """Invariant: the edges that are held leave no set violated."""
    family = Family.from_events(growth, n)
    bought_for = {event.link: event.covered for event in growth if isinstance(event, EdgeCovers)}
    held = list(order)
    for link in order:
        others = [other for other in held if other != link]
        if violated := oracle.violated(others):
            yield EdgeDecided(
                link, True, tuple(violated[0].members.tolist()), Needed(violated[0].demand), True
            )
            continue
        held, index = others, min(bought_for[link], key=lambda s: family.size[s])
        other = next(e for e in held if index in family.payers_of(e))
        yield EdgeDecided(link, False, tuple(sorted(family.members(index).tolist())), Redundant(other), True)
