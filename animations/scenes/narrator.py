"""One sentence for each step, saying what happened and why. All of it is plain text."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import Any, ClassVar

import numpy as np

from animations.scenes.numbers import Numbers, factor
from animations.scenes.replay import Replay
from engine.basics.wording import count
from engine.instances.instance import Link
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

    def closing(self, before: str = "", after: str = "", unsure: str = "though none was guaranteed") -> str:
        """The last sentence, with words of the method's own around its middle and in place of a guarantee."""
        if not self.run.certified:
            faults = self.run.certificate.faults if self.run.certificate else ()
            return f"The certificate failed: {'; '.join(faults)}."
        return f"Done: {before}{self._result(unsure)}{after}."

    def _result(self, unsure: str) -> str:
        run, number = self.run, self.number
        if run.cost == 0:
            return "the solution costs nothing, so it is optimal"
        if run.exact and run.optimum is not None:
            relaxed = run.exact.lp_optimum if self.has_relaxation else None
            known = {"lower bound": run.lower_bound, "LP optimum": relaxed}
            known |= {"optimum": run.optimum, "cost": run.cost}
            chain = " ≤ ".join(
                f"{name} {number(value)}" for name, value in known.items() if value is not None
            )
            return f"{chain}, so this solution is optimal" if run.optimum == run.cost else chain
        if run.meets_bound:
            return f"the cost {number(run.cost)} equals the lower bound, so the solution is optimal"
        if run.lower_bound == 0:
            return f"the solution costs {number(run.cost)}, and no bound above 0 is proved"
        cost, bound, ratio = number.quotient(run.cost, run.lower_bound)
        if since := self.problem.optimal_because:
            return f"the cost {cost} is optimal, since {since}; the duals alone prove only {bound}"
        within = unsure if run.guarantee is None else f"within the guarantee of {factor(run.guarantee)}"
        return f"the optimum lies between the lower bound {bound} and the cost {cost}, a ratio of {ratio}, {within}"


_USUAL: Script = {
    Waiting: (lambda _, tell: tell.problem.statement, "Start"),
    Finished: (lambda _, tell: tell.closing(), "Done"),
}


class Narrator(Names):
    """A run in words and numbers, without a picture. Each method has a subclass with its own script."""

    script: ClassVar[Script]

    def __init__(self, run: Run) -> None:
        super().__init__(run, Numbers(self.typical_cost(run)))
        self.caption = lru_cache(maxsize=8)(partial(self._say, 0))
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

    def _say(self, form: int, step: int) -> str:
        event, script = self.run.events[step], {**_USUAL, **self.script}
        say = next(script[kind][form] for kind in type(event).__mro__ if kind in script)
        return say if isinstance(say, str) else say(event, self.at(step))
