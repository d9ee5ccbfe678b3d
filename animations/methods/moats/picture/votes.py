"""What each segment of a drawing says about the height at the nodes of a grid around it. `field.py` takes the mean."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Floats

Heights = NDArray[np.float32]
Box = tuple[slice, slice]  # Rows and columns of the grid.
_AT_ONCE = 16  # Segments. One has too few nodes to be worth a call to NumPy, and many outgrow the cache.


class Voters(NamedTuple):
    """Each array has a row for each segment."""

    ends: Floats
    length: Floats
    reach: Floats
    rest: Floats  # The heights at its ends while none are given.


def votes(x: Floats, y: Floats, voters: Voters, boxes: list[Box]) -> Iterator[Heights]:
    """For each segment, four layers over its box: its weight, that times its vote at rest, and its two ends' parts
    of the weight."""
    for start in range(0, len(boxes), _AT_ONCE):
        batch = slice(start, start + _AT_ONCE)
        yield from _votes(x, y, Voters(*(column[batch] for column in voters)), boxes[batch])


def _votes(x: Floats, y: Floats, voters: Voters, boxes: list[Box]) -> Iterator[Heights]:
    """The nodes of all the boxes stand in one line."""
    across = ((x - voters.ends[:, :, :1]) ** 2).astype(np.float32)
    down = ((y - voters.ends[:, :, 1:]) ** 2).astype(np.float32)
    squares = [
        across[segment, :, None, columns] + down[segment, :, rows, None]
        for segment, (rows, columns) in enumerate(boxes)
    ]
    from_first, from_last = np.sqrt(np.concatenate([each.reshape(2, -1) for each in squares], axis=1))
    sizes = [each.size // 2 for each in squares]

    def at_nodes(numbers: Floats) -> Heights:
        return numbers.astype(np.float32).repeat(sizes)

    size = np.where(voters.length > 0, voters.length, voters.reach)
    length, reach = at_nodes(voters.length), at_nodes(voters.reach)
    share = (from_first - from_last + length) / at_nodes(2 * size)  # Of the way along the segment.
    distance = np.maximum((from_first + from_last - length) / 2, 1e-6 * reach)
    room = (1 - distance / reach).clip(0, 1)
    # A long segment's detours are short even far from it, so it would drown a short one unless it weighed less.
    weight = room * (room / distance) ** 2 / at_nodes(size**2)
    first, last = voters.rest.T
    vote = at_nodes(first) + share * at_nodes(last - first) - distance / room.clip(0.01, 1)
    of_last = weight * share
    layers = np.array([weight, weight * vote, weight - of_last, of_last])
    for (start, end), each in zip(pairwise(accumulate(sizes, initial=0)), squares, strict=True):
        yield layers[:, start:end].reshape(4, *each.shape[1:])
