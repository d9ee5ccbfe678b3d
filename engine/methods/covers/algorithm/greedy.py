"""Wolsey's greedy algorithm (Theorem 2.5), and the two submodular functions that it is given (§2.2, §3)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import fsum, log
from typing import NamedTuple, Protocol

import numpy as np

from engine.basics.arrays import Floats, significant
from engine.methods.covers.definition import WITHIN
from engine.methods.covers.events import Candidate
from engine.methods.covers.supplies.supply import Centres, Supply


class Submodular(Protocol):
    """Never falls as centres are added, and a site gains no more for coming later. It stops at `goal`."""

    @property
    def goal(self) -> float: ...

    def __call__(self, centres: Centres) -> float: ...

    def with_each(self, centres: Centres) -> Floats: ...


class Choice(NamedTuple):
    candidates: tuple[Candidate, ...]  # Every site that would gain something, the winner first.
    lack: float  # How far the function was from its goal.


def greedy(f: Submodular, supply: Supply, centres: Centres) -> Iterator[Choice]:
    """Opens the site with the most gain per cost until f is at its goal. Ties go to more gain, then to the first."""
    while (value := f(centres)) < f.goal:
        gains = f.with_each(centres) - value
        useful = [site for site in supply.sites if site not in centres and gains[site] > 1e-13 * abs(value)]
        candidates = [Candidate(site, float(gains[site]), float(supply.price[site])) for site in useful]
        candidates.sort(key=lambda each: (-significant(each.worth, 11), -significant(each.gain, 11)))
        yield Choice(tuple(candidates), f.goal - value)
        centres |= {candidates[0].site}


@dataclass(frozen=True)
class Coverage:
    """The paper's f₂: the demand that can be served."""

    supply: Supply

    @property
    def goal(self) -> float:
        return self.supply.total

    def __call__(self, centres: Centres) -> float:
        return self.supply.serve(centres).covered

    def with_each(self, centres: Centres) -> Floats:
        return self.supply.with_each(centres)[0]

    @staticmethod
    def factor(choices: list[Choice]) -> float:
        """H(d), where d is the most that one centre covers."""
        return harmonic(round(max(each.gain for each in choices[0].candidates))) if choices else 0.0


@dataclass(frozen=True)
class Thrift:
    """The paper's f₄, for centres that cover all: minus the flow's cost, until that is within the budget."""

    supply: Supply
    budget: float

    @property
    def goal(self) -> float:
        return -self.budget

    def __call__(self, centres: Centres) -> float:
        return float(self._capped(np.array(self.supply.serve(centres).cost)))

    def with_each(self, centres: Centres) -> Floats:
        return self._capped(self.supply.with_each(centres)[1])

    def _capped(self, cost: Floats) -> Floats:
        return np.where(cost <= self.budget * WITHIN, -self.budget, -cost)

    @staticmethod
    def factor(choices: list[Choice]) -> float:
        """Wolsey's bound for real values: 1 + ln(the first excess / the last). So no cost need be rounded."""
        return 1 + log(choices[0].lack / choices[-1].lack) if choices else 0.0


def harmonic(count: int) -> float:
    """Above 1,000, an upper bound that is off by less than 10⁻⁷."""
    if count <= 1000:
        return fsum(1 / k for k in range(1, count + 1))
    return log(count) + np.euler_gamma + 0.5 / count
