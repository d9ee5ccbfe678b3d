"""Flows of a few units, by augmenting paths. Sets of nodes are bits, so that a search takes a node's arcs at once."""

from collections import Counter
from collections.abc import Iterator

from engine.methods.arcs.pairs import first, union_of


class Network:
    """No two of its arcs are opposite."""

    def __init__(self, size: int) -> None:
        self.capacity = Counter[tuple[int, int]]()
        self.ahead, self.behind = [0] * size, [0] * size  # Where each node's arcs lead, and come from.

    def widen(self, start: int, end: int, change: int) -> None:
        self.capacity[start, end] += change
        _mark(self.ahead, self.behind, start, end, self.capacity[start, end] > 0)


class Flow:
    """Its own `ahead` and `behind` are those of the residual network."""

    def __init__(self, network: Network, source: int, sink: int, wanted: int) -> None:
        """As much as the network lets through, up to what is wanted."""
        self._capacity, self._source, self._sink = network.capacity, source, sink
        self.ahead, self.behind = network.ahead.copy(), network.behind.copy()
        self.carried, self.value = dict[tuple[int, int], int](), 0
        while self.value < wanted and self._augment(source, sink):
            self.value += 1

    def follow_change(self, start: int, end: int) -> bool:
        """After an arc has gained or lost one unit of room. Says whether the flow had to take another way."""
        room = self._capacity[start, end] - self.carried.get((start, end), 0)
        _mark(self.ahead, self.behind, start, end, room > 0)
        if room < 0:
            self._carry(start, end, -1)
            is_rerouted = self._augment(start, end)
            assert is_rerouted, "an arc goes only if there is enough without it"
        return room < 0

    def paths(self) -> Iterator[list[int]]:
        """One for each unit, without any cycles."""
        left = {arc: amount for arc, amount in self.carried.items() if amount}
        for _ in range(self.value):
            path = [self._source]
            while path[-1] != self._sink:
                arc = next(arc for arc, amount in left.items() if amount and arc[0] == path[-1])
                left[arc] -= 1
                path = path[: path.index(arc[1]) + 1] if arc[1] in path else [*path, arc[1]]
            yield path

    def _augment(self, source: int, sink: int) -> bool:
        """Sends one more unit, along a shortest path."""
        layers, seen = [1 << source], 1 << source
        while not layers[-1] & self.behind[sink]:
            if not (layer := union_of(layers[-1], self.ahead) & ~seen):
                return False
            layers.append(layer)
            seen |= layer
        end = sink
        for layer in reversed(layers):
            start = first(self.behind[end] & layer)
            if self.carried.get((end, start)):
                self._carry(end, start, -1)
            else:
                self._carry(start, end, 1)
            end = start
        return True

    def _carry(self, start: int, end: int, change: int) -> None:
        amount = self.carried[start, end] = self.carried.get((start, end), 0) + change
        _mark(self.ahead, self.behind, start, end, amount < self._capacity[start, end])
        _mark(self.ahead, self.behind, end, start, amount > 0)


def reached(start: int, steps: list[int], known: int = 0) -> int:
    """All nodes that those steps lead to. No step leaves the `known` nodes, which are part of the answer."""
    found, layer = known | start, start & ~known
    while layer:
        layer = union_of(layer, steps) & ~found
        found |= layer
    return found


def _mark(ahead: list[int], behind: list[int], start: int, end: int, is_open: bool) -> None:
    if is_open:
        ahead[start] |= 1 << end
        behind[end] |= 1 << start
    else:
        ahead[start] &= ~(1 << end)
        behind[end] &= ~(1 << start)
