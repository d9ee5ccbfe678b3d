"""The names of a moat run's sets, and why they need an edge."""

from animations.scenes.narrator import Names
from animations.scenes.numbers import Numbers
from engine.basics.arrays import Ints
from engine.methods.moats.events import Demand
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.run import MoatRun


class Teller(Names):
    """Speaks of a run as it is at one step: a set's number means something only within its phase."""

    has_relaxation = True
    run: MoatRun
    problem: MoatProblem

    def __init__(self, run: MoatRun, step: int, number: Numbers) -> None:
        super().__init__(run, number)
        self.step, self.family = step, run.phase_at(step).family

    def set(self, index: int) -> str:
        return self.instance.set_name(self.family.members(index))

    def why(self, index: int) -> str:
        return self.lack(self.family.members(index), self.family.sets[index].demand)

    def lack(self, members: Ints, demand: Demand | None = None) -> str:
        """Why the set is violated or not, as a phrase that follows its name."""
        if demand and self.problem.shortfall:
            return self.problem.shortfall(self.instance, demand)
        return self.problem.why(self.instance, members)

    @property
    def penalty(self) -> str:
        return "penalty" if self.problem.crossings(self.instance) == 1 else "halved penalty"
