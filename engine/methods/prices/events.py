"""What a covering run records. Sets and elements are places in its `System`."""

from dataclasses import dataclass

from engine.runs.events import Reckoned


@dataclass(frozen=True)
class Began(Reckoned):
    stage, rule = "start", "start"


@dataclass(frozen=True)
class Paid(Reckoned):
    """Each of these elements gets this price, and with that the set is paid for."""

    stage = "prices"
    elements: tuple[int, ...]
    price: float
    set: int


@dataclass(frozen=True)
class Raised(Paid):
    """One uncovered element's price rose."""

    rule = "raise"
    tied: tuple[int, ...]  # Later sets that are paid for at the same price.


@dataclass(frozen=True)
class Shared(Paid):
    """Greedy found the cheapest set for each new element, and these share its cost."""

    rule = "weigh"


@dataclass(frozen=True)
class Bought(Reckoned):
    stage, rule = "prices", "buy"
    set: int
    covers: int  # How many elements that were uncovered,
    left: int  # and how many still are.


@dataclass(frozen=True)
class Decided(Reckoned):
    stage, rule = "delete", "delete"
    set: int
    witness: int | None  # An element that no other set in the cover holds. Without one, the set is deleted.
