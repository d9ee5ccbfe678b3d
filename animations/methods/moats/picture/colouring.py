"""Gives each set a colour that differs from those of the moats it touches, and of the sets that are active with it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np

from animations.methods.moats.picture.vision import distances
from animations.scenes.themes import DARK, LIGHT
from engine.basics.arrays import Flags, Ints
from engine.methods.moats.family import Family

COLOURS = 10  # Every theme has this many moat colours.
_ALL = frozenset(range(COLOURS))
LEAST_DISTANCE = 8.0
_MOST_COMPARED = 400  # With more sets, so many are active together that the palette cannot last.
# For each colour, those that someone with colour-blindness could take for it.
_ALIKE = [
    set(np.flatnonzero(row < LEAST_DISTANCE).tolist())
    for row in np.minimum(distances(LIGHT.moats), distances(DARK.moats))
]


def colour_sets(family: Family, tight_pairs: Sequence[tuple[int, int]]) -> Ints:
    """A set's first choice depends on its vertices alone, so most colours hold still while a point is dragged."""
    touching: defaultdict[int, set[int]] = defaultdict(set)

    moats, (u, v) = np.flatnonzero(family.y), np.array(tight_pairs, dtype=np.intp).reshape(-1, 2).T
    around = family.innermost(family.y > 0)[family.parent[moats]]
    sides = family.last_payers(np.append(u, v), np.append(v, u)).reshape(2, -1)
    for first, second in np.hstack([[moats, around], sides]).T.tolist():
        if first >= 0 and second >= 0:
            touching[first].add(second)
            touching[second].add(first)

    least: list[int] = []
    for moat in family.sets:
        least.append(min([*moat.own, *(least[child] for child in moat.children)]))
    wishes = [vertex + 3 * (size - 1) for vertex, size in zip(least, family.size.tolist(), strict=True)]
    colour, together = [-1] * len(family), _active_together(family)
    taken = np.zeros((len(family), COLOURS), dtype=bool)  # The colours of the sets that are active with each.
    # A set with few neighbours always finds a free colour, so crowded ones choose first and moatless ones last.
    used: set[int] = set()
    shown = (family.y > 0) | (family.counts & (len(family) <= _MOST_COMPARED))
    for index in sorted(
        np.flatnonzero(shown).tolist(), key=lambda s: (len(touching[s]) < COLOURS, not family.y[s])
    ):
        near = {colour[other] for other in touching[index]} - {-1}
        nearby = {
            colour[far] for other in touching[index] if len(touching[other]) < 30 for far in touching[other]
        }
        rivals = set() if together is None else set(taken[index].nonzero()[0].tolist())
        choices = _ALL
        for unwanted in (near, rivals, _alike(frozenset(near)), nearby, used):  # The worst first.
            choices = choices - unwanted or choices
        colour[index] = min(choices, key=lambda choice: (choice - wishes[index]) % COLOURS)
        used.add(colour[index])
        if together is not None:
            taken[:, colour[index]] |= together[index]
    colour = [own if own >= 0 else wish % COLOURS for own, wish in zip(colour, wishes, strict=True)]
    return np.array(colour, dtype=np.intp)


@cache
def _alike(colours: frozenset[int]) -> set[int]:
    return {other for colour in colours for other in _ALIKE[colour]}


def _active_together(family: Family) -> Flags | None:
    if len(family) > _MOST_COMPARED:
        return None
    return np.minimum.outer(family.stopped, family.stopped) > np.maximum.outer(family.born, family.born)
