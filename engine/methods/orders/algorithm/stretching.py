"""From the LP's solution to a preemptive schedule of at most twice its value (van der Zwaan, §4.2.4).

Let C(λ) be the slot by which the LP has covered a share λ of a group. Stretched by 1/λ and trimmed, the schedule
covers the group by C(λ)/λ. Under the density 2λ that averages to twice the group's cost in the LP. Between two
shares at which some C jumps, the sum of the C(λ)/λ is least at the upper one, so only those need be tried.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from engine.basics.progress import heartbeat
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.relaxation import Relaxation
from engine.methods.orders.pieces import HAIR, Piece, Schedule, cover_times, in_a_row


def stretch(
    relaxation: Relaxation, vertices: Sequence[int], groups: Sequence[Sequence[int]], needs: Sequence[int]
) -> Iterator[e.Tried]:
    """`vertices` are the rows of the LP's solution. The last event holds the cheapest schedule."""

    def total(schedule: Schedule) -> float:
        return float(sum(cover_times(schedule, groups, needs)))

    so_far = {"cost": 0.0, "bound": relaxation.value}
    slots = zip(*relaxation.x, strict=True)
    laid = in_a_row(share for slot in slots for share in zip(vertices, slot, strict=True))
    tried: list[e.Priced] = [e.Laid(Fraction(1), laid, total(laid), **so_far)]
    yield tried[0]
    for share in _shares_below_one(relaxation):
        heartbeat()
        stretched = tuple(Piece(vertex, start / share, end / share) for vertex, start, end in laid)
        yield e.Stretched(share, stretched, **so_far)
        trimmed = tuple(_trim(stretched))
        yield e.Trimmed(share, trimmed, **so_far)
        closed = in_a_row((piece.vertex, piece.length) for piece in trimmed)
        tried.append(e.Closed(share, closed, total(closed), **so_far))
        yield tried[-1]
    best = min(tried, key=lambda each: each.total)
    yield e.Cheapest(best.share, best.pieces, best.total, **so_far)


def _shares_below_one(relaxation: Relaxation) -> Iterator[Fraction]:
    """Largest first."""
    before = Fraction(1)
    for share in sorted(
        {share for weights in relaxation.weights for share in accumulate(weights)}, reverse=True
    ):
        if HAIR < share < before - HAIR:
            yield (before := share)


def _trim(stretched: Schedule) -> Iterator[Piece]:
    """A vertex stops once it has run for 1."""
    lacking = {piece.vertex: Fraction(1) for piece in stretched}
    for piece in stretched:
        length = lacking[piece.vertex] if lacking[piece.vertex] <= piece.length + HAIR else piece.length
        lacking[piece.vertex] -= length
        yield piece._replace(end=piece.start + length)
