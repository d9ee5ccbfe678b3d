"""The record of a moat run: its phases, each with its laminar family, and the witnesses of its deletions."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise
from math import fsum
from typing import Any, Self

import numpy as np

from engine.basics.arrays import Ints
from engine.instances.instance import Instance, Link, total_cost
from engine.methods.moats.algorithm.forest import neighbours, walk
from engine.methods.moats.events import (
    EdgeBought,
    EdgeDecided,
    PenaltiesPaid,
    PhaseBegan,
    RootChosen,
    Special,
    Started,
    StartedWithoutRoot,
    edge_changes,
)
from engine.methods.moats.family import Family
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.weak_duality import Moats
from engine.runs.events import Event
from engine.runs.run import Run
from engine.solvers.flows import component_of

_MOST_WALKED = 200  # In a larger forest, a witness is found sooner with arrays than by walking.


def links_after(events: Sequence[Event], step: int) -> list[Link]:
    """The edges that are held once `step` is done, oldest first."""
    held: dict[Link, None] = {}
    for event in islice(events, step + 1):
        removed, added = edge_changes(event)
        for link in removed:
            del held[link]
        for link in added:
            held[link] = None
    return list(held)


@dataclass(frozen=True, eq=False)
class Phase:
    number: int  # From 1. In a run with several, the steps before the first are phase 0.
    first_step: int
    family: Family
    weight: int  # This many times its duals is a lower bound.
    unavailable: tuple[int, ...] = ()
    rootless: bool = False  # The duals around the root do not count, and that may be any vertex.

    @property
    def bound(self) -> float:
        deepest = float(self.family.depth.max()) if self.rootless else 0.0
        return self.weight * (fsum(self.family.y[self.family.counts]) - deepest)

    @property
    def moats(self) -> Moats:
        family = self.family
        return Moats(family.parent, family.leaf, family.y, self.unavailable, family.cuts)


def phases_of(events: Sequence[Event], n: int, weight: int = 1) -> tuple[Phase, ...]:
    starts = [step for step, event in enumerate(events) if isinstance(event, Started)]
    phases = []
    for first, end in pairwise([*starts, len(events)]):
        began, family = events[first], Family.from_events(events[first:end], n, first)
        if isinstance(began, PhaseBegan):
            phases.append(Phase(began.number, first, family, began.weight, began.unavailable))
        else:
            rootless = isinstance(began, StartedWithoutRoot)
            phases.append(Phase(int(len(starts) == 1), first, family, weight, rootless=rootless))
    return tuple(phases)


@dataclass(frozen=True, eq=False, repr=False)
class MoatRun(Run):
    problem: MoatProblem
    phases: tuple[Phase, ...] = ()
    by_root: Mapping[str, Moats] = field(default_factory=dict)  # If several were tried, the duals of each.

    @classmethod
    def blank(cls, problem: MoatProblem, instance: Instance) -> Self:
        events = (Started(()),)
        return cls(problem, instance, instance, events, phases=phases_of(events, instance.n))

    @property
    def rootless(self) -> bool:
        """Whether it is the single run of a prize-collecting instance without a root. Then its case has none."""
        return self.phases[0].rootless

    @cached_property
    def root_step(self) -> int:
        """The step at which a rootless run chooses its root."""
        return next(step for step, event in enumerate(self.events) if isinstance(event, RootChosen))

    @property
    def root(self) -> int:
        """Of a prize-collecting run, be it given or chosen."""
        if not self.rootless:
            return self.case.index[self.case.params["root"]]
        choice = self.events[self.root_step]
        assert isinstance(choice, RootChosen)
        return choice.vertex

    @property
    def chosen(self) -> dict[str, Any]:
        return {"root": self.case.ids[self.root]} if self.rootless else super().chosen

    @cached_property
    def openings(self) -> list[Link]:
        """The edges to depots' copies, which stand for opening them."""
        return [link for link in self.links if max(link.u, link.v) >= self.instance.n]

    @property
    def forest(self) -> tuple[Link, ...]:
        return tuple(event.link for event in self.events if isinstance(event, EdgeBought))

    def phase_at(self, step: int) -> Phase:
        return self.phases[bisect_right(self.phases, step, key=lambda phase: phase.first_step) - 1]

    def steps_of(self, phase: Phase) -> list[tuple[int, Event]]:
        later = (other.first_step for other in self.phases if other.first_step > phase.first_step)
        end = next(later, len(self.events))
        return list(enumerate(self.events[phase.first_step : end], start=phase.first_step))

    def witness(self, step: int) -> Ints:
        """The set that decides the edge of a keep-or-delete step."""
        event = self.events[step]
        if not isinstance(event, EdgeDecided):
            raise ValueError(f"step {step} decides no edge")
        if event.listed:
            return np.array(event.seeds, dtype=np.intp)
        first, family = self.phase_at(step).first_step, self.phase_at(step).family
        if isinstance(reason := event.reason, Special):
            parts = family.active_parts[-1 if reason.around is None else reason.around][: reason.parts]
            return np.sort(np.concatenate([family.members(part) for part in parts]))
        if self.case.n > _MOST_WALKED:
            return self._witness_by_arrays(event, first, step)
        around = neighbours(
            link for link in links_after(self.events[first:], step - first) if link != event.link
        )
        return np.array(sorted(v for seed in event.seeds for v, _ in walk(around, seed)), dtype=np.intp)

    def _witness_by_arrays(self, event: EdgeDecided, first: int, step: int) -> Ints:
        u, v, added, decided, kept = self._decisions
        bought = (first < added) & (added < step)
        held = bought & (decided != step) & ((kept > 0) | (decided > step))
        label = component_of(self.case.n, u[held], v[held])
        return np.flatnonzero(np.isin(label, label[list(event.seeds)]))

    @cached_property
    def _decisions(self) -> Ints:
        """For each bought edge: its ends, the steps that add and decide it, and whether it is kept."""
        rows: dict[Link, list[int]] = {}
        for step, event in enumerate(self.events):
            if isinstance(event, EdgeBought):
                rows[event.link] = [event.link.u, event.link.v, step, len(self.events), True]
            elif isinstance(event, EdgeDecided):
                rows[event.link][3:] = step, event.kept
        return np.array(list(rows.values()), dtype=np.intp).T

    def facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = {}
        if any(link.via for link in self.links):
            facts["paths"] = self.routes(self.links)
        for event in self.events:
            if isinstance(event, PenaltiesPaid):
                facts |= {"penalties": event.amount, "left_out": self.names(event.vertices)}
        if self.case.annexes:
            opened = sorted({min(link.u, link.v) for link in self.openings})
            facts |= {"opened": self.names(opened), "opening_costs": total_cost(self.openings)}
        if self.chosen:
            facts["chosen"] = self.chosen
        if len(self.phases) > 1:
            facts["phases"] = [
                {"phase": p.number, "weight": p.weight, "lower_bound": min(p.bound, self.lower_bound)}
                for p in self.phases[1:]
            ]
        return facts

    def duals(self) -> list[dict[str, Any]]:
        duals = []
        for phase in self.phases:
            for index, moat in enumerate(phase.family.sets):
                if moat.y > 0 and moat.counts:
                    members = self.names(np.sort(phase.family.members(index)))
                    cut = {"cut": self.names(moat.cut)} if moat.cut else {}
                    duals.append({"phase": phase.number, "y": moat.y, "vertices": members, **cut})
        return duals
