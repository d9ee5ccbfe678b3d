"""The record of one run. Every number, sentence and picture is derived from it."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from math import fsum
from typing import Any, Protocol

import numpy as np

from engine.basics.arrays import Ints
from engine.certificates.verdict import Certificate
from engine.events import (
    EdgeBought,
    EdgeDecided,
    Event,
    PenaltiesPaid,
    PhaseBegan,
    Special,
    Started,
    edge_changes,
)
from engine.family import Family
from engine.instance import Instance, Link, total_cost
from engine.moats.forest import neighbours, walk


def links_after(events: Sequence[Event], step: int) -> list[Link]:
    """The edges that are held once `step` is done, oldest first."""
    held: dict[Link, None] = {}
    for event in islice(events, step + 1):
        removed, added = edge_changes(event)
        for link in removed:
            del held[link]
        held.update(dict.fromkeys(added))
    return list(held)


@dataclass(frozen=True, eq=False)
class Phase:
    number: int  # From 1. In a run with several, the steps before the first are phase 0.
    first_step: int
    family: Family
    weight: int  # This many times its duals is a lower bound.
    unavailable: tuple[int, ...] = ()

    @property
    def bound(self) -> float:
        return self.weight * fsum(self.family.y[self.family.counts])


def phases_of(events: Sequence[Event], n: int, weight: int = 1) -> tuple[Phase, ...]:
    """A run without moats has one phase, in which no set forms."""
    starts = [step for step, event in enumerate(events) if isinstance(event, Started)] or [0]
    phases = []
    for first, end in pairwise([*starts, len(events)]):
        began, family = events[first], Family.from_events(events[first:end], n, first)
        if isinstance(began, PhaseBegan):
            phases.append(Phase(began.number, first, family, began.weight, began.unavailable))
        else:
            phases.append(Phase(int(len(starts) == 1), first, family, weight))
    return tuple(phases)


@dataclass(frozen=True)
class Exact:
    """What an exact solver proved in the time that it had. None means not proved."""

    lp_optimum: float | None
    optimum: float | None
    links: tuple[Link, ...] = ()  # An optimal solution.
    note: str = ""
    vertices: tuple[int, ...] = ()  # Its centres.
    level_optima: tuple[float, ...] = ()  # For a plan: each level's own.


class Detail(Protocol):
    """What a method's result holds besides edges."""

    @property
    def vertices(self) -> tuple[int, ...]: ...

    @property
    def sizes(self) -> list[float]:
        """Typical costs, which say how many digits are worth showing."""

    def facts(self, ids: Sequence[str]) -> dict[str, Any]: ...


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    instance: Instance
    case: Instance  # What the events speak of: the instance with its root chosen, its pairs listed and so on.
    events: tuple[Event, ...]
    phases: tuple[Phase, ...]
    links: tuple[Link, ...] = ()
    cost: float = 0.0
    lower_bound: float = 0.0
    guarantee: float | None = None
    certificate: Certificate | None = None  # None unless the run reached a solution.
    cases_tried: int = 1
    notes: tuple[str, ...] = ()
    exact: Exact | None = None
    detail: Detail | None = None

    @classmethod
    def blank(cls, instance: Instance) -> "Run":
        """A run in which nothing has happened, for showing an instance that is not solved."""
        events = (Started(()),)
        return cls(instance, instance, events, phases_of(events, instance.n))

    def __repr__(self) -> str:
        return f"<Run {self.instance.problem}: cost {self.cost:g}, lower bound {self.lower_bound:g}>"

    @property
    def certified(self) -> bool:
        return self.certificate is not None and not self.certificate.faults

    @property
    def edges(self) -> list[tuple[str, str]]:
        """An edge that is used twice is listed twice."""
        return [(route[0], route[-1]) for route in self._routes(self.links)]

    @property
    def vertices(self) -> list[str]:
        """The centres that the solution opens."""
        return [self.instance.ids[vertex] for vertex in (self.detail.vertices if self.detail else ())]

    @property
    def levels(self) -> list[dict[str, Any]]:
        """For an incremental problem, each level's whole solution, as in `to_dict`."""
        return list(self.to_dict().get("levels", ()))

    @property
    def optimum(self) -> float | None:
        return self.exact.optimum if self.exact else None

    @property
    def chosen(self) -> dict[str, Any]:
        """The parameters that the instance left open and this run settled."""
        return {name: value for name, value in self.case.params.items() if name not in self.instance.params}

    @cached_property
    def openings(self) -> list[Link]:
        """The edges to depots' copies, which stand for opening them."""
        return [link for link in self.links if max(link.u, link.v) >= self.instance.n]

    def phase_at(self, step: int) -> Phase:
        return self.phases[bisect_right(self.phases, step, key=lambda phase: phase.first_step) - 1]

    def steps_of(self, phase: Phase) -> list[tuple[int, Event]]:
        end = next(
            (later.first_step for later in self.phases if later.first_step > phase.first_step),
            len(self.events),
        )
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
        if self.case.n > 1000:
            return self._witness_by_arrays(event, first, step)
        around = neighbours(
            link for link in links_after(self.events[first:], step - first) if link != event.link
        )
        return np.array(sorted(v for seed in event.seeds for v, _ in walk(around, seed)), dtype=np.intp)

    def _witness_by_arrays(self, event: EdgeDecided, first: int, step: int) -> Ints:
        from scipy.sparse import coo_matrix
        from scipy.sparse.csgraph import connected_components

        (u, v, added, decided, kept), n = self._decisions, self.case.n
        held = (first < added) & (added < step) & (decided != step) & ((kept > 0) | (decided > step))
        label = connected_components(
            coo_matrix((np.ones(held.sum()), (u[held], v[held])), shape=(n, n)), False
        )[1]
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

    def to_dict(self, duals: bool = False) -> dict[str, Any]:
        """What `moatlab solve --json` prints."""
        ids = self.case.ids
        result: dict[str, Any] = {
            "problem": self.instance.problem,
            "vertex_count": self.instance.n,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "guarantee": self.guarantee,
            "certified": self.certified,
            "edges": [list(edge) for edge in self.edges],
        }
        result |= self.detail.facts(ids) if self.detail else {}
        if any(link.via for link in self.links):
            result["paths"] = self._routes(self.links)
        for event in self.events:
            if isinstance(event, PenaltiesPaid):
                result |= {"penalties": event.amount, "left_out": [ids[v] for v in event.vertices]}
        if self.case.annexes:
            opened = sorted({min(link.u, link.v) for link in self.openings})
            result |= {"opened": [ids[v] for v in opened], "opening_costs": total_cost(self.openings)}
        if self.chosen:
            result["chosen"] = self.chosen
        if len(self.phases) > 1:
            result["phases"] = [
                {"phase": p.number, "weight": p.weight, "lower_bound": p.bound} for p in self.phases[1:]
            ]
        result["notes"] = [*self.instance.remarks, *self.notes]
        if self.exact:
            result |= {"lp_optimum": self.exact.lp_optimum, "optimum": self.exact.optimum}
            if self.exact.optimum is not None:
                result["optimum_edges"] = [[route[0], route[-1]] for route in self._routes(self.exact.links)]
                if "vertices" in result:
                    result["optimum_vertices"] = [ids[vertex] for vertex in self.exact.vertices]
            for level, optimum in zip(result.get("levels", ()), self.exact.level_optima, strict=False):
                level["optimum"] = optimum
            result["notes"] += [self.exact.note] if self.exact.note else []
        if duals:
            result["duals"] = [
                {
                    "phase": phase.number,
                    "y": moat.y,
                    "vertices": [ids[v] for v in np.sort(phase.family.members(s))],
                }
                | ({"cut": [ids[v] for v in moat.cut]} if moat.cut else {})
                for phase in self.phases
                for s, moat in enumerate(phase.family.sets)
                if moat.y > 0 and moat.counts
            ]
        return result

    def _routes(self, links: Iterable[Link]) -> list[list[str]]:
        real = (link for link in links if max(link.u, link.v) < self.instance.n)
        return [[self.instance.ids[v] for v in link.route] for link in real for _ in range(link.copies)]
