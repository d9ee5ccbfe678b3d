"""One sentence for each step, saying what happened and why. All of it is plain text."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache, partial
from typing import Any, ClassVar, cast

import numpy as np

from animations.scenes.numbers import Numbers, at_most, factor
from animations.scenes.replay import Replay
from engine.basics.arrays import Ints
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.runs.events import Event, Finished, Waiting
from engine.runs.run import Run

Say = Callable[[Any, Any], str]  # Given an event, and the names of its step.
# For each kind of event, its sentence and its summary in a few words.
Script = Mapping[type[Event], tuple[Say, Say | str]]


class Names:
    """The phrases that sentences are made of."""

    has_relaxation = False  # Whether the optimum of its linear program is more than its lower bound says.

    def __init__(self, run: Run, number: Numbers) -> None:
        self.run, self.number, self.instance, self.problem = run, number, run.case, run.problem

    def edge(self, link: Link) -> str:
        return f"{self.instance.name(link.u)}–{self.instance.name(link.v)}"

    def edges(self, links: Sequence[Link]) -> str:
        return ", ".join(map(self.edge, links)) if len(links) <= 4 else count(len(links), "edge")

    def vertices(self, members: Iterable[int]) -> str:
        return self.instance.set_name(np.array(list(members), dtype=np.intp))

    def for_totals(self, cost: float, bound: float, final: bool, with_ratio: bool = True) -> Numbers:
        """Digits at which a cost, a bound and any optima are in their true order, and give their true ratio."""
        optima = (self.run.exact.lp_optimum, self.run.exact.optimum) if self.run.exact else ()
        values = [cost, bound, *filter(None, optima)]

        def true_as_shown(number: Numbers) -> bool:
            divides = not (with_ratio and bound) or number.keeps_ratio(cost, bound)
            return divides and number.keeps_order(values, apart=final)

        return self.number.until(true_as_shown)

    def closing(self, before: str = "", after: str = "", promise: str = "") -> str:
        """The last sentence, with words of the method's own around its middle and in place of the guarantee."""
        if not self.run.certified:
            faults = self.run.certificate.faults if self.run.certificate else ()
            return f"The certificate failed: {'; '.join(faults)}."
        result = self._most() if self.problem.maximises else self._result(promise)
        return f"Done: {before}{result}{after}."

    def _most(self) -> str:
        run = self.run
        found, bound = count(int(run.cost), self.problem.maximises), f"{run.proved_bound:,.0f}"
        if run.meets_bound:
            return f"{found}, as many as the upper bound, so the solution is optimal"
        if run.optimum is None:
            return f"{found}, and the optimum lies between that and the upper bound {bound}"
        if run.optimum == run.cost:
            return f"{found}, which is optimal, although the upper bound is {bound}"
        return f"{found}, where the optimum has {run.optimum:,.0f} and the upper bound is {bound}"

    def _result(self, promise: str) -> str:
        run = self.run
        if run.cost == 0:
            return "the solution costs nothing, so it is optimal"
        number = self.for_totals(run.cost, run.lower_bound, final=True)
        cost, bound = number(run.cost), number(run.lower_bound)
        if run.exact and run.optimum is not None:
            relaxed = run.exact.lp_optimum if self.has_relaxation else None
            known = {"lower bound": run.lower_bound, "LP optimum": relaxed}
            known |= {"optimum": run.optimum, "cost": run.cost}
            chain = " ≤ ".join(
                f"{name} {number(value)}" for name, value in known.items() if value is not None
            )
            return f"{chain}, so this solution is optimal" if run.optimum == run.cost else chain
        if run.meets_bound:
            return f"the cost {cost} equals the lower bound, so the solution is optimal"
        if run.lower_bound == 0:
            return f"the solution costs {cost}, and no bound above 0 is proved"
        if since := self.problem.optimal_because:
            return f"the cost {cost} is optimal, since {since}; the duals alone prove only {bound}"
        if not promise:
            promise = "though none was guaranteed"
            if run.guarantee is not None:
                promise = f"within the guarantee of {at_most(run.guarantee)}"
            elif run.expected_factor is not None:
                promise = f"and the factor {at_most(run.expected_factor)} holds only in expectation"
        ratio = factor(run.cost / run.lower_bound)
        return f"the optimum lies between the lower bound {bound} and the cost {cost}, a ratio of {ratio}, {promise}"


_USUAL: Script = {
    Waiting: (lambda _, tell: tell.problem.statement, "Start"),
    Finished: (lambda _, tell: tell.closing(), "Done"),
}


class Listener:
    """Stands for an instance, and notes which vertices it is asked to name."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.heard: dict[int, None] = {}

    def __getattr__(self, attribute: str) -> Any:
        return getattr(self._instance, attribute)

    def name(self, vertex: int) -> str:
        self.heard[int(vertex)] = None
        return self._instance.name(vertex)

    def set_name(self, members: Ints, room: int = 28) -> str:
        """A large set's name lists only its first few."""
        text, listed = self._instance.set_name(members, room), "{"
        for vertex in np.sort(members)[:room].tolist():
            listed += self._instance.name(vertex)
            if not text.startswith(listed):
                break
            self.heard[vertex], listed = None, f"{listed}, "
        return text


class Narrator(Names):
    """A run in words and numbers, without a picture. Each method has a subclass with its own script."""

    script: ClassVar[Script]

    def __init__(self, run: Run) -> None:
        super().__init__(run, Numbers.around(self.typical_cost(run)))
        self.caption = lru_cache(maxsize=8)(partial(self._say, 0))
        self.named = lru_cache(maxsize=8)(self._named)
        self.summary = partial(self._say, 1)

    @staticmethod
    def typical_cost(run: Any) -> float:
        """It says how many digits are worth showing."""
        return run.cost / max(len(run.links), 1)

    @cached_property
    def replay(self) -> Replay:
        return Replay(self.run)

    def at(self, step: int) -> Names:
        """A method whose names depend on the step gives others."""
        return self

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        """For the command line: further rows for the table of the result, and then whole tables."""
        return [[]]

    def _named(self, step: int) -> tuple[int, ...]:
        """The vertices whose names are in the step's caption."""
        names, listener = copy(self.at(step)), Listener(self.instance)
        names.instance = cast(Instance, listener)
        self._say(0, step, names)
        return tuple(listener.heard)

    def _say(self, form: int, step: int, names: Names | None = None) -> str:
        event, script = self.run.events[step], {**_USUAL, **self.script}
        say = next(script[kind][form] for kind in type(event).__mro__ if kind in script)
        return say if isinstance(say, str) else say(event, names or self.at(step))
