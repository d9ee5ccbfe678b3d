"""The scenes of a covering run."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from animations.methods.prices import glossary
from animations.methods.prices.greedy_proof import GreedyProof
from animations.methods.prices.inspector import PriceInspector
from animations.methods.prices.ledger import Standing
from animations.methods.prices.narration import PriceNarrator
from animations.methods.prices.on_paper import MOST_ON_PAPER, given, whole_run
from animations.methods.prices.picture import Emphasis
from animations.methods.prices.proof import PriceProof
from animations.methods.prices.questions import questions
from animations.methods.prices.set_picture import SetPicture
from animations.methods.prices.trial import PriceTrial
from animations.methods.prices.vertex_picture import VertexPicture
from animations.scenes.quiz import Question, Sheet
from animations.scenes.readouts import Detail, Figures
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Mark, Storyboard
from animations.scenes.things import Tone
from animations.scenes.timeline import Pace, StageKind
from animations.scenes.trial import Trial
from engine.basics.arrays import Floats
from engine.basics.progress import Progress, silent
from engine.methods.prices import events as e
from engine.methods.prices.run import PriceRun
from engine.runs.events import Finished
from engine.runs.run import Run

_STAGES = {"prices": StageKind("Prices rise"), "delete": StageKind("Deletion", "second")}
_PACES = {e.Paid: Pace(1.6, 1.8), e.Bought: Pace(0.4, 1.5), e.Decided: Pace(0.9, 1.7)}


class PriceBoard(Storyboard):
    narration, stages, paces = PriceNarrator, _STAGES, _PACES
    terms, credit, shows_duals = glossary.TERMS, glossary.CREDIT, True
    run: PriceRun
    narrator: PriceNarrator
    inspector: PriceInspector

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        super().__init__(run, progress)
        self.picture = (VertexPicture if self.run.problem.on_edges else SetPicture)(self.narrator)
        self.cast, self.inspector = self.picture.cast, PriceInspector(self.picture)
        self.constrained = "an edge" if self.run.problem.on_edges else "a set"
        keys = [*self.picture.keys]
        if any(isinstance(event, e.Decided) and event.witness is None for event in self.run.events):
            keys.append(self.picture.dropped_key)
        if self.run.optimum is not None:
            keys.append(Key(Tone.OPTIMAL, "an optimal cover"))
        self.legends = (tuple(keys),)

    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        moment = self.replay.at(position)
        standing = self.narrator.ledger.at(moment.step - 1 + moment.fraction)
        emphasis = self._emphasis(moment.step, standing)
        if lit is not None and lit < len(self.run.system.members):
            emphasis = replace(emphasis, sets={**emphasis.sets, lit: Tone.FOCUS})
        if self.run.is_greedy:
            standing, emphasis = self._greedy(moment.step, standing, emphasis)
        return self.picture.scene(standing, emphasis, self.legends[0], sight)

    def _emphasis(self, step: int, standing: Standing) -> Emphasis:
        match self.run.events[step]:
            case e.Raised(elements):
                return Emphasis(elements)
            case e.Shared(elements, _, held):
                return Emphasis(elements, {held: Tone.FOCUS})
            case e.Bought(held):
                return Emphasis(sets={held: Tone.FOCUS})
            case e.Decided(held, witness):
                return Emphasis(() if witness is None else (witness,), {held: Tone.FOCUS})
            case Finished() if self.run.exact:
                return Emphasis(sets=dict.fromkeys(self.run.exact.vertices, Tone.OPTIMAL))
        return Emphasis()

    def _greedy(self, step: int, standing: Standing, emphasis: Emphasis) -> tuple[Standing, Emphasis]:
        """A point pays only the set that covers it. While greedy weighs, each set shows its offer."""
        event, system, costs = self.run.events[step], self.run.system, {}
        paid = np.zeros(len(system.members))
        if isinstance(event, e.Shared):
            paid[event.set] = standing.prices[list(event.elements)].sum()
        elif isinstance(event, e.Bought):
            paid[event.set] = system.costs[event.set]
        for held in self.picture.on_show(emphasis):
            new = int((~standing.covered[list(system.members[held])]).sum())
            is_offer = isinstance(event, e.Shared) and new and system.costs[held]
            cost = system.costs[held]
            costs[held] = self.number.division(cost, new) if is_offer else f"costs {self.number(cost)}"
        return replace(standing, paid=paid), replace(emphasis, costs=costs)

    def scene_for(self, question: Question) -> Scene:
        """It points at what is asked about."""
        event, standing = self.run.events[question.step], self.narrator.ledger.at(question.step - 1)
        emphasis = Emphasis()
        if isinstance(event, e.Raised):
            emphasis = Emphasis(event.elements)
        elif isinstance(event, e.Decided):
            emphasis = Emphasis(sets={event.set: Tone.FOCUS})
        if self.run.is_greedy:
            standing, emphasis = self._greedy(0, standing, emphasis)
        return self.picture.scene(standing, emphasis, self.legends[0])

    def figures(self, position: float) -> Figures:
        figures = super().figures(position)
        if not (self.run.is_greedy and self.run.certificate):
            return figures
        scaled = f"The bound is the sum of the prices / H({self.run.system.largest})"
        return replace(figures, lines=(scaled, *figures.lines))

    def questions(self) -> Iterator[tuple[object, Question]]:
        return questions(self.narrator)

    def sheet(self, most: int) -> Sheet | None:
        system = self.run.system
        if max(len(system.needed), len(system.members)) > MOST_ON_PAPER or not system.needed:
            return super().sheet(most)
        return Sheet(0, self.scene(0), [*whole_run(self.narrator)][:most], given(self.narrator))

    def proof(self) -> list[Slide]:
        if not self.run.cost:
            return []
        return (GreedyProof if self.run.is_greedy else PriceProof)(self.picture).slides()

    def trial(self) -> Trial:
        return PriceTrial(self.picture)

    def facts(self, step: int) -> dict[str, Any]:
        """A set is named by its place from 0, and in vertex cover by its vertex."""
        run, event = self.run, self.run.events[step]
        facts: dict[str, Any] = {"type": event.rule}
        if isinstance(event, e.Paid | e.Bought | e.Decided):
            facts |= {"vertex": run.case.ids[event.set]} if run.problem.on_edges else {"group": event.set}
        if isinstance(event, e.Paid):
            facts |= {"price": event.price, "payers": [run.names(run.ends(each)) for each in event.elements]}
        if isinstance(event, e.Decided):
            facts["type"] = "drop" if event.witness is None else "retain"
            facts["needed_by"] = [] if event.witness is None else run.names(run.ends(event.witness))
        return facts

    def mark(self, step: int) -> Mark:
        event = self.run.events[step]
        if isinstance(event, e.Decided):
            return "cross" if event.witness is None else "tick"
        return "tick" if isinstance(event, e.Bought) else ""

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        return self.inspector.of_vertex(vertex, position)

    def group_at(self, point: Floats, reach: float) -> int | None:
        return None if self.run.problem.on_edges else self.picture.set_at(point, reach)

    @property
    def poster(self) -> int:
        bought = [step for step, event in enumerate(self.run.events) if isinstance(event, e.Bought)]
        return bought[len(bought) // 2] if bought else self.last
