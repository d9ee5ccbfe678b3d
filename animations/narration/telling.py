"""The names and phrases that sentences are made of."""

from collections.abc import Iterable, Sequence
from functools import singledispatch

import numpy as np

from animations.numbers import Numbers
from engine.basics.arrays import Ints
from engine.basics.wording import count
from engine.events import Demand, Event
from engine.instance import Link
from engine.problem import MoatProblem
from engine.problems import moat_problem_of, problem_of
from engine.run import Run


class Teller:
    """Speaks of a run as it is at one step: a set's number means something only within its phase."""

    def __init__(self, run: Run, step: int, number: Numbers) -> None:
        self.run, self.step, self.number = run, step, number
        self.instance, self.problem, self.family = run.case, problem_of(run.case), run.phase_at(step).family

    @property
    def moats(self) -> MoatProblem:
        return moat_problem_of(self.instance)

    def edge(self, link: Link) -> str:
        return f"{self.instance.name(link.u)}–{self.instance.name(link.v)}"

    def edges(self, links: Sequence[Link]) -> str:
        return ", ".join(map(self.edge, links)) if len(links) <= 4 else count(len(links), "edge")

    def set(self, index: int) -> str:
        return self.instance.set_name(self.family.members(index))

    def vertices(self, members: Ints | Iterable[int]) -> str:
        return self.instance.set_name(np.array(list(members), dtype=np.intp))

    def why(self, index: int) -> str:
        return self.lack(self.family.members(index), self.family.sets[index].demand)

    def lack(self, members: Ints, demand: Demand | None = None) -> str:
        """Why the set is violated or not, as a phrase that follows its name."""
        if demand and self.moats.shortfall:
            return self.moats.shortfall(self.instance, demand)
        return self.moats.why(self.instance, members)

    @property
    def penalty(self) -> str:
        return "penalty" if self.moats.crossings(self.instance) == 1 else "halved penalty"


@singledispatch
def sentence(event: Event, tell: Teller) -> str:
    raise NotImplementedError(f"no sentence for {type(event).__name__}")


@singledispatch
def summary(event: Event, tell: Teller) -> str:
    raise NotImplementedError(f"no summary for {type(event).__name__}")
