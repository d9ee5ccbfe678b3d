"""A moat run in words and numbers."""

from collections.abc import Mapping
from functools import cached_property
from statistics import median
from typing import Any, ClassVar

from animations.methods.moats.replay import MoatReplay
from animations.methods.moats.sentences import deletion, finishing, growth, rootless
from animations.methods.moats.sentences.teller import Teller
from animations.scenes.narrator import Narrator, Script
from engine.methods.moats import events as e
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.run import MoatRun


class MoatNarrator(Narrator):
    script: ClassVar[Script] = {**growth.SCRIPT, **deletion.SCRIPT, **finishing.SCRIPT, **rootless.SCRIPT}
    has_relaxation = True
    run: MoatRun
    problem: MoatProblem

    @staticmethod
    def typical_cost(run: MoatRun) -> float:
        sizes = [event.link.cost for event in run.events if isinstance(event, e.EdgeBought)]
        sizes += [event.penalty for event in run.events if isinstance(event, e.SetExhausted)]
        return median([size for size in sizes if size > 0] or [1.0])

    @cached_property
    def replay(self) -> MoatReplay:
        return MoatReplay(self.run)

    def at(self, step: int) -> Teller:
        return Teller(self.run, step, self.number)

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        return [[["Depots", ", ".join(result["opened"])]] if "opened" in result else []]
