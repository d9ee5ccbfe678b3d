"""All that Pushdown-Reduce asks of a problem."""

from abc import ABC, abstractmethod

from engine.methods.arcs.definition import Task
from engine.methods.arcs.events import Route
from engine.methods.arcs.pairs import Arc, Pair, bits


class Cover(ABC):
    """Some new arcs. A pair is *tight* if just as many serve it as it needs, and that is more than none."""

    def __init__(self, task: Task) -> None:
        self.n = task.n
        self.sources, self.targets = (
            bits(task.sources),
            bits(task.targets),
        )  # Where a new arc may begin, and end.
        self.arcs: dict[int, Arc] = {}  # By number.

    def add(self, number: int, arc: Arc) -> None:
        self.arcs[number] = arc
        self._count(arc, 1)

    def remove(self, number: int) -> None:
        self._count(self.arcs.pop(number), -1)

    def move(self, number: int, tail: int) -> None:
        """The arc keeps its head, and its place in the order."""
        old = self.arcs[number]
        self.add(number, Arc(tail, old.head))
        self._count(old, -1)

    @abstractmethod
    def _count(self, arc: Arc, change: int) -> None:
        """There is one more copy of the arc, or one fewer."""

    @abstractmethod
    def complete(self) -> None:
        """Adds arcs, numbered from 0, until every pair has enough."""

    @abstractmethod
    def short_pair(self) -> Pair | None:
        """One that has too few."""

    @abstractmethod
    def highest(self, number: int) -> Pair | None:
        """Of the tight pairs that this arc serves. Like all below, it is asked only while no pair is short."""

    @abstractmethod
    def lowest(self, number: int) -> Pair: ...

    @abstractmethod
    def beneath(self, number: int, pair: Pair, pusher: int) -> Pair | None:
        """The arc's highest tight pair below this one whose X lacks the pusher's tail, or whose Y has its head."""

    @abstractmethod
    def routes(self, arc: Arc) -> tuple[Route, ...]:
        """What does the work of an arc that has just been removed."""
