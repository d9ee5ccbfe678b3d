"""Gives each set a colour that differs from those of the moats it touches, and of the sets that are active with it."""

from collections.abc import Sequence
from functools import cache, reduce
from operator import or_

import numpy as np

from animations.methods.moats.picture.vision import distances
from animations.scenes.themes import DARK, LIGHT
from engine.basics.arrays import Ints
from engine.methods.moats.family import Family

COLOURS = 10  # Every theme has this many moat colours.
_ALL = 2**COLOURS - 1  # A choice of colours is a number with a bit for each, which is far quicker than a set.
LEAST_DISTANCE = 8.0
_MOST_COMPARED = 400  # With more sets, so many are active together that the palette cannot last.
_CROWDED = 30  # A moat that touches so many has every colour among its neighbours.
# For each colour, those that someone with colour-blindness could take for it.
_ALIKE = [
    sum(1 << colour for colour in np.flatnonzero(row < LEAST_DISTANCE).tolist())
    for row in np.minimum(distances(LIGHT.moats), distances(DARK.moats))
]


def colour_sets(family: Family, tight_pairs: Sequence[tuple[int, int]]) -> Ints:
    """A set's first choice depends on its vertices alone, so most colours hold still while a point is dragged."""
    touching, together = _touching(family, tight_pairs), _active_together(family)
    colours: list[int] = ((_least_members(family) + 3 * (family.size - 1)) % COLOURS).tolist()
    beside = [0] * len(family)  # The colours of the moats that touch each.
    wearers = [0] * COLOURS  # The sets that have each colour, again as bits.
    used = 0
    # A set with few neighbours always finds a free colour, so crowded ones choose first and moatless ones last.
    moated = (family.y > 0).tolist()
    shown = np.flatnonzero((family.y > 0) | (family.counts & bool(together))).tolist()
    for index in sorted(shown, key=lambda each: (len(touching[each]) < COLOURS, not moated[each])):
        near, nearby, rivals = beside[index], 0, 0
        for other in touching[index]:
            if len(touching[other]) < _CROWDED:
                nearby |= beside[other]
        if together:
            for colour, sets in enumerate(wearers):
                if sets & together[index]:
                    rivals |= 1 << colour
        choices = _ALL
        for unwanted in (near, rivals, _alike(near), nearby, used):  # The worst first.
            choices = choices & ~unwanted or choices
        colour = colours[index]
        while not choices & 1 << colour:
            colour = (colour + 1) % COLOURS
        colours[index] = colour
        used |= 1 << colour
        wearers[colour] |= 1 << index
        for other in touching[index]:
            beside[other] |= 1 << colour
    return np.array(colours, dtype=np.intp)


def _touching(family: Family, tight_pairs: Sequence[tuple[int, int]]) -> list[set[int]]:
    """For each moat: the one around it, those just within it, and those that it meets on a tight edge."""
    touching = [set[int]() for _ in range(len(family))]
    moats, (u, v) = np.flatnonzero(family.y), np.array(tight_pairs, dtype=np.intp).reshape(-1, 2).T
    around = family.innermost(family.y > 0)[family.parent[moats]]
    sides = family.last_payers(np.append(u, v), np.append(v, u)).reshape(2, -1)
    for first, second in zip(*np.hstack([[moats, around], sides]).tolist(), strict=True):
        if first >= 0 and second >= 0:
            touching[first].add(second)
            touching[second].add(first)
    return touching


def _least_members(family: Family) -> Ints:
    least = list(range(len(family)))  # The first sets are the single vertices, and children come first.
    for index, parent in enumerate(family.parent.tolist()):
        if parent >= 0 and least[index] < least[parent]:
            least[parent] = least[index]
    return np.array(least, dtype=np.intp)


@cache
def _alike(colours: int) -> int:
    return reduce(or_, (_ALIKE[colour] for colour in range(COLOURS) if colours & 1 << colour), 0)


def _active_together(family: Family) -> list[int]:
    """For each set, a bit for each of those that are active with it. Empty if there are too many."""
    if len(family) > _MOST_COMPARED:
        return []
    together = np.minimum.outer(family.stopped, family.stopped) > np.maximum.outer(family.born, family.born)
    rows = np.packbits(together, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in rows]
