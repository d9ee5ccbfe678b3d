"""The witnesses at the start of a round, and which of them pushes a pair."""

from collections.abc import Sequence

import numpy as np

from engine.methods.arcs.algorithm.cover import Cover
from engine.methods.arcs.pairs import Pair, first, union_of


class Round:
    def __init__(self, cover: Cover, witnesses: dict[int, Pair]) -> None:
        self.witnesses, self._arcs = witnesses, list(witnesses)
        self._sources, self._targets = cover.sources, cover.targets
        # For each vertex, the places of the arcs whose X holds it, whose Y does, and whose head it is.
        self._in_tails = _holders([pair.tails for pair in witnesses.values()], cover.n)
        self._in_heads = _holders([pair.heads for pair in witnesses.values()], cover.n)
        self._is_head = _holders([1 << cover.arcs[arc].head for arc in witnesses], cover.n)

    def pusher(self, pair: Pair) -> int | None:
        """The first arc whose witness depends on the pair, although the pair's Y lacks the arc's head.

        Two pairs are dependent if one new arc could serve both: their Xs share a source, and their Ys a target.
        §3.1 prints the condition on the head as v ≤ M, where v ≰ M is meant.
        """
        pushers = union_of(pair.heads & self._targets, self._in_heads) & ~union_of(pair.heads, self._is_head)
        if pushers:
            pushers &= union_of(pair.tails & self._sources, self._in_tails)
        return self._arcs[first(pushers)] if pushers else None


def _holders(sets: Sequence[int], n: int) -> list[int]:
    """For each vertex, the places of the sets that hold it. That is their table of bits, transposed."""
    packed = np.frombuffer(b"".join(each.to_bytes(n // 8 + 1, "little") for each in sets), dtype=np.uint8)
    table = np.unpackbits(packed.reshape(len(sets), -1), axis=1, count=n, bitorder="little")
    return [
        int.from_bytes(row.tobytes(), "little") for row in np.packbits(table.T, axis=1, bitorder="little")
    ]
