"""Try it, for a method in which some things are bought and others pay for them. It needs no Qt."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from animations.scenes.scene import Bounds, Scene
from engine.basics.arrays import Floats
from engine.runs.run import Exact


@dataclass(frozen=True)
class Bids:
    """The student's solution and duals. Items and payers are numbered as their method likes."""

    bought: frozenset[int] = frozenset()
    prices: Mapping[int, float] = field(default_factory=dict)  # Those above 0, by payer.

    def toggled(self, item: int) -> "Bids":
        return replace(self, bought=self.bought ^ {item})

    def priced(self, payer: int, price: float) -> "Bids":
        prices = {**self.prices, payer: price}
        return replace(self, prices={each: amount for each, amount in prices.items() if amount > 0})


class Wording(NamedTuple):
    buying: str  # The names of the two buttons,
    pricing: str
    how_to_buy: str  # a sentence for each,
    how_to_price: str
    typed_item: str  # and what their fields say, such as "or type: a = 1.5".
    typed_price: str


class Trial(ABC):
    """A storyboard's `trial` gives one. Places and reaches are in the instance's coordinates."""

    wording: Wording
    obstacle: str = ""  # Why this run cannot be tried, if it cannot.

    @abstractmethod
    def cost(self, bids: Bids) -> float:
        """So far, if it is no solution yet."""

    @abstractmethod
    def fault(self, bids: Bids) -> str:
        """Why it is no solution, as a clause; or ""."""

    @abstractmethod
    def bound(self, bids: Bids) -> float: ...

    @abstractmethod
    def limit(self, bids: Bids, payer: int) -> tuple[float, str]:
        """The highest price that the others leave it, and the name of what would be overpaid beyond that."""

    @abstractmethod
    def price_name(self, payer: int) -> str:
        """Such as "the price of a–b"."""

    @abstractmethod
    def item_at(self, point: Floats, reach: float) -> int | None: ...

    @abstractmethod
    def payer_at(self, bids: Bids, point: Floats, reach: float) -> int | None: ...

    @abstractmethod
    def item_named(self, text: str) -> int:
        """Like `payer_named`, it raises `InputError` if there is none."""

    @abstractmethod
    def payer_named(self, text: str) -> int: ...

    @abstractmethod
    def dragged(self, bids: Bids, payer: int, start: Floats, now: Floats) -> tuple[float, float]:
        """The price that a drag asks for, given the bids at its start; and how far it goes for one unit of price."""

    @abstractmethod
    def scene(self, bids: Bids, in_hand: int | None, pricing: bool, exact: Exact | None) -> Scene:
        """`in_hand` is a payer. `exact` is given once the student has asked to compare."""

    @abstractmethod
    def bounds(self, bids: Bids) -> Bounds: ...
