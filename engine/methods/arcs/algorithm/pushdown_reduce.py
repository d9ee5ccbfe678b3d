"""Végh and Benczúr (2005), §3, with the Alternate Pushdown of their §4.

The paper's interval [m, M] is an arc here: a pair lies above m if X has its tail, and below M if Y has its head.
The arcs are a solution after every single step.
"""

from collections import defaultdict
from collections.abc import Generator, Iterator

from engine.methods.arcs import events as e
from engine.methods.arcs.algorithm.cover import Cover
from engine.methods.arcs.algorithm.round import Round
from engine.methods.arcs.pairs import Pair
from engine.runs.events import Event


def pushdown_reduce(cover: Cover) -> Iterator[Event]:
    cover.complete()
    yield e.Covered(tuple(cover.arcs.values()))
    while True:
        yield from _drop_spare_arcs(cover)
        witnesses = {arc: pair for arc in cover.arcs if (pair := cover.highest(arc))}
        if not witnesses:
            return
        yield e.Witnessed(witnesses)
        rounds = [Round(cover, witnesses)]
        stuck = yield from _push_down(cover, rounds)
        if stuck is None:
            yield e.Settled(len(rounds))
            yield from _count(rounds[-1].witnesses)
            return
        yield from _reduce(cover, rounds, stuck)


def _drop_spare_arcs(cover: Cover) -> Iterator[Event]:
    for number, arc in list(cover.arcs.items()):
        if cover.highest(number) is None:
            cover.remove(number)
            yield e.Dropped(number, cover.routes(arc))


def _push_down(cover: Cover, rounds: list[Round]) -> Generator[Event, None, int | None]:
    """Adds rounds until one moves nothing, or until some arc's witness can go no lower. Returns that arc."""
    while True:
        frozen, lowered = rounds[-1], {}  # Only the witnesses from the start of a round push.
        for arc, pair in frozen.witnesses.items():
            while (by := frozen.pusher(pair)) is not None:
                lower = cover.beneath(arc, pair, by)
                if lower is None:
                    yield e.Stuck(len(rounds), arc, pair, by, frozen.witnesses[by])
                    return arc
                yield e.Pushed(len(rounds), arc, pair, by, frozen.witnesses[by], lower)
                pair = lower
            lowered[arc] = pair
        if lowered == frozen.witnesses:
            return None
        rounds.append(Round(cover, lowered))


def _reduce(cover: Cover, rounds: list[Round], arc: int) -> Iterator[Event]:
    """Goes back through the rounds. Each swap relieves the next arc of its tight pairs up to that round's witness.

    The lowest pairs and the tails are those of the cover as it now is, and an arc may come up more than once.
    """
    for number, earlier in reversed(list(enumerate(rounds, start=1))):
        lowest = cover.lowest(arc)
        by = earlier.pusher(lowest)
        assert by is not None, "Theorem 3.11"
        cover.move(arc, cover.arcs[by].tail)
        yield e.Swapped(number, arc, lowest, by, earlier.witnesses[by])
        arc = by
    spare = cover.arcs[arc]
    cover.remove(arc)
    yield e.Deleted(arc, cover.routes(spare))


def _count(witnesses: dict[int, Pair]) -> Iterator[Event]:
    """Each arc serves its own witness and no other, so their needs add up to the number of arcs (Lemma 3.1)."""
    holders = defaultdict(list)
    for arc, pair in witnesses.items():
        holders[pair].append(arc)
    for pair, arcs in holders.items():
        yield e.Counted(pair, tuple(arcs))
