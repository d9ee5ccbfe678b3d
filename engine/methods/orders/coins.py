"""Vertices that say yes or no when they are tested, and the nodes of a decision tree over them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import ceil, log
from typing import NamedTuple


class Answers(NamedTuple):
    """Those so far, each as a set of vertices in the bits of a number."""

    yeses: int = 0
    noes: int = 0

    def plus(self, vertex: int, yes: bool) -> "Answers":
        bit = 1 << vertex
        return Answers(self.yeses | bit, self.noes) if yes else Answers(self.yeses, self.noes | bit)

    def of(self, vertex: int) -> bool | None:
        """None if it is untested."""
        return True if self.yeses >> vertex & 1 else False if self.noes >> vertex & 1 else None


@dataclass(frozen=True)
class Coins:
    groups: tuple[tuple[int, ...], ...]
    needs: tuple[int, ...]
    chances: tuple[Fraction, ...]  # Of a yes.
    durations: tuple[int, ...]
    filters: bool  # A group ends at one no or all yeses, whatever its need.
    last: bool  # Only the last group's end counts.

    @cached_property
    def total(self) -> int:
        """What a group that never ends is charged."""
        return sum(self.durations)

    @cached_property
    def members(self) -> list[int]:
        return sorted({vertex for group in self.groups for vertex in group})

    @cached_property
    def _bits(self) -> list[int]:
        return [sum(1 << vertex for vertex in group) for group in self.groups]

    @cached_property
    def _hopeful(self) -> int:
        """The members that can say yes."""
        return sum(1 << vertex for vertex in self.members if self.chances[vertex] > 0)

    def counts(self, group: int, answers: Answers) -> tuple[int, int]:
        """Its yeses and its noes."""
        return (self._bits[group] & answers.yeses).bit_count(), (self._bits[group] & answers.noes).bit_count()

    def wanted(self, group: int) -> int:
        """The yeses that end it."""
        return len(self.groups[group]) if self.filters else self.needs[group]

    def lacking(self, group: int, answers: Answers) -> int:
        """The yeses that it still lacks, or 0 once it has ended."""
        yeses, noes = self.counts(group, answers)
        return 0 if self.filters and noes else max(self.wanted(group) - yeses, 0)

    def is_hopeless(self, group: int, answers: Answers) -> bool:
        hopes = self._bits[group] & self._hopeful & ~(answers.yeses | answers.noes)
        return not self.filters and self.lacking(group, answers) > hopes.bit_count()

    def unfinished(self, answers: Answers) -> int:
        """What each unit of time costs: the groups that have not ended or, for `last`, whether there is one."""
        left = sum(self.lacking(group, answers) > 0 for group in range(len(self.groups)))
        return min(left, 1) if self.last else left

    def chance(self, vertex: int, yes: bool) -> Fraction:
        return self.chances[vertex] if yes else 1 - self.chances[vertex]

    @property
    def steps(self) -> int:
        """1/ε, where ε is the least by which a function's progress can rise."""
        most = max(map(self.wanted, range(len(self.groups))), default=1)
        return most * max(len(self.groups), 1) if self.last else most

    @property
    def factor(self) -> float:
        return 56.0 * ceil(1 + log(self.steps))


@dataclass(frozen=True, repr=False)
class Node:
    """Its answers tell it from the others in its tree, so comparing two never walks their subtrees."""

    answers: Answers
    chance: Fraction  # Of getting here.
    time: int
    left: int  # Unfinished functions.
    spent: (
        int  # The cost so far. At a leaf it is that of the whole branch, with the charge for what never ends.
    )
    scores: Mapping[int, Fraction] = field(compare=False)  # Per duration, of the groups' untested members.
    vertex: int | None = None  # None at a leaf.
    yes: "Node | None" = field(default=None, compare=False)  # None where that answer is impossible.
    no: "Node | None" = field(default=None, compare=False)

    @property
    def slope(self) -> Fraction:
        return Fraction(0) if self.vertex is None else self.scores[self.vertex]

    @property
    def children(self) -> list["Node"]:
        return [child for child in (self.yes, self.no) if child]

    def walk(self) -> Iterator["Node"]:
        """Each node before those below it, and yes before no."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)
