"""What the two pictures of a cover have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from animations.methods.prices.ledger import Standing
from animations.methods.prices.narration import PriceNarrator
from animations.scenes.scene import MOST_IN_FULL, Cast, Key, Scene, Sight, touching
from animations.scenes.things import (
    HUES,
    Look,
    Overview,
    Thing,
    Tone,
)
from engine.basics.arrays import Flags, Floats


@dataclass(frozen=True)
class Emphasis:
    """What a step, a slide or a question points at."""

    elements: Sequence[int] = ()
    sets: Mapping[int, Tone] = field(default_factory=dict)
    alarm: bool = False  # The elements are a fault.
    prices: Mapping[int, str] = field(default_factory=dict)  # Words in place of an element's price,
    costs: Mapping[int, str] = field(default_factory=dict)  # and of what a set has been paid.


class Picture(ABC):
    cast: Cast
    keys: tuple[Key, ...]
    dropped_key: Key

    def __init__(self, tell: PriceNarrator) -> None:
        self.tell, self.run, self.system = tell, tell.run, tell.run.system

    def scene(
        self, standing: Standing, emphasis: Emphasis, keys: tuple[Key, ...], sight: Sight | None = None
    ) -> Scene:
        xy = self.cast.xy
        if sight is None or touching(xy, xy, sight.window).sum() <= MOST_IN_FULL:
            return Scene(self.cast, keys, tuple(self.things(standing, emphasis)))
        done = self.done(standing)
        radii, hues = np.where(done, 0.45 * self.cast.spacing, 0.0), np.full(len(xy), HUES[0])
        return Scene(self.cast, keys, (Overview(Look("cover"), xy, radii, hues, done, {}),))

    @abstractmethod
    def done(self, standing: Standing) -> Flags:
        """The vertices that an overview marks."""

    @abstractmethod
    def things(self, standing: Standing, emphasis: Emphasis) -> Iterator[Thing]: ...

    @abstractmethod
    def hue(self, element: int) -> int: ...

    @abstractmethod
    def set_at(self, point: Floats, reach: float) -> int | None: ...

    @abstractmethod
    def element_at(self, point: Floats, reach: float) -> int | None: ...

    def on_show(self, emphasis: Emphasis) -> Sequence[int]:
        """The sets that are drawn."""
        return range(len(self.system.members))

    def widest(self, amount: float) -> str:
        """Room for any number up to it, as it rises."""
        number = self.tell.number
        return max(number(amount), number(amount * 0.987654321), key=len)

    def _vertex_at(self, point: Floats, reach: float) -> int | None:
        distances = np.hypot(*(self.cast.xy - point).T)
        return int(distances.argmin()) if len(distances) and distances.min() <= reach else None
