"""The record of a problem that moats solve."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from engine.basics.arrays import Ints
from engine.instances.instance import Instance
from engine.methods.moats.definition import Definition
from engine.methods.moats.events import Demand
from engine.methods.moats.exact.model import Model
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.roots import in_single_run, root_count
from engine.runs.events import Event
from engine.runs.problem import Problem


def _itself(instance: Instance) -> Sequence[Instance]:
    return (instance,)


@dataclass(frozen=True, kw_only=True)
class MoatProblem(Problem):
    method, function_title = "moats", "Violated sets"
    definition: Definition
    function: Callable[[Instance], SetFunction]
    guarantee: Callable[[Instance], float | None]
    crossings: Callable[[Instance], int] = lambda _: 1  # 2 for tours, which cross each moat twice.
    # The active sets' degrees add up to at most twice their number less this: 2 if the function is symmetric.
    degree_slack: Callable[[Instance], int] = lambda _: 2
    by_capacity: bool = (
        False  # One edge may give a set all that it lacks, so a phase's duals count only once.
    )
    model: Callable[[Instance], Model]  # For the exact optimum.

    algorithm: Callable[[Instance, SetFunction], Iterator[Event]]
    # The instance as the algorithm takes it, or one for each root where that is left open.
    cases: Callable[[Instance], Sequence[Instance]] = _itself

    # Phrases for the narration: which sets start active, and why h is what it is ("holds 2 of 5 terminals").
    starters: Callable[[Instance], str]
    why: Callable[[Instance, Ints], str]
    shortfall: Callable[[Instance, Demand], str] | None = None  # In place of `why`, where sets need several.

    @property
    def phased(self) -> bool:
        return self.definition.supply is not None

    @property
    def by_hand(self) -> bool:
        return not self.phased

    def work(self, instance: Instance) -> float | None:
        if self.phased:
            return None
        edges = instance.n**2 / 2 if instance.edges is None else len(instance.edges)
        roots = 1
        if self.has_penalties and "root" not in instance.params and not in_single_run(instance):
            roots = root_count(instance)
        return roots * instance.n * (1 + edges / 4000)
