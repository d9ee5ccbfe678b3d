"""A preemptive schedule: pieces of vertices, one after another from time 0."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

HAIR = Fraction(
    1, 10**9
)  # Where the LP's numbers are no simple fractions, a sum may lack this by rounding alone.


class Piece(NamedTuple):
    vertex: int
    start: Fraction
    end: Fraction

    @property
    def length(self) -> Fraction:
        return self.end - self.start


Schedule = tuple[Piece, ...]


def in_a_row(lengths: Iterable[tuple[int, Fraction]]) -> Schedule:
    """Without gaps. Neighbouring pieces of one vertex become one."""
    pieces: list[Piece] = []
    time = Fraction(0)
    for vertex, length in lengths:
        if length:
            start = pieces.pop().start if pieces and pieces[-1].vertex == vertex else time
            time += length
            pieces.append(Piece(vertex, start, time))
    return tuple(pieces)


def cover_times(
    schedule: Schedule, groups: Sequence[Sequence[int]], needs: Sequence[int]
) -> Iterator[Fraction]:
    for members, need in zip(groups, needs, strict=True):
        lacking = Fraction(need)
        for piece in (piece for piece in schedule if piece.vertex in members):
            if lacking <= piece.length + HAIR:
                yield min(piece.start + lacking, piece.end)
                break
            lacking -= piece.length
