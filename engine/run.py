"""The record of one run. Every number, sentence and picture is derived from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from engine.arrays import Ints
from engine.certificate import Certificate
from engine.events import EdgeDecided, Event, PenaltiesPaid, Started, edge_changes
from engine.family import Family
from engine.instance import Instance, Link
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


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    instance: Instance
    case: Instance  # The instance with what it left open, such as the root, filled in as the events have it.
    events: tuple[Event, ...]
    family: Family
    links: tuple[Link, ...] = ()
    cost: float = 0.0
    lower_bound: float = 0.0
    guarantee: float | None = None
    certificate: Certificate | None = None  # None unless the run reached a solution.
    cases_tried: int = 1
    notes: tuple[str, ...] = ()

    @classmethod
    def blank(cls, instance: Instance) -> "Run":
        """A run in which nothing has happened, for showing an instance that is not solved."""
        events = (Started(()),)
        return cls(instance, instance, events, Family.from_events(events, instance.n))

    def __repr__(self) -> str:
        return f"<Run {self.instance.problem}: cost {self.cost:g}, lower bound {self.lower_bound:g}>"

    @property
    def certified(self) -> bool:
        return self.certificate is not None and not self.certificate.faults

    @property
    def edges(self) -> list[tuple[str, str]]:
        return [(self.instance.ids[link.u], self.instance.ids[link.v]) for link in self.links]

    @property
    def chosen(self) -> dict[str, Any]:
        """The parameters that the instance left open and this run settled."""
        return {name: value for name, value in self.case.params.items() if name not in self.instance.params}

    def witness(self, step: int) -> Ints:
        """The set that decides the edge of a keep-or-delete step."""
        event = self.events[step]
        if not isinstance(event, EdgeDecided):
            raise ValueError(f"step {step} decides no edge")
        around = neighbours(link for link in links_after(self.events, step) if link != event.link)
        return np.array(sorted(v for seed in event.seeds for v, _ in walk(around, seed)), dtype=np.intp)

    def to_dict(self, duals: bool = False) -> dict[str, Any]:
        """What `moatlab solve --json` prints."""
        ids = self.instance.ids
        result: dict[str, Any] = {
            "problem": self.instance.problem,
            "vertex_count": self.instance.n,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "guarantee": self.guarantee,
            "certified": self.certified,
            "edges": [list(edge) for edge in self.edges],
        }
        if any(link.via for link in self.links):
            result["paths"] = [[ids[v] for v in link.route] for link in self.links]
        for event in self.events:
            if isinstance(event, PenaltiesPaid):
                result["penalties"] = event.amount
                result["left_out"] = [ids[v] for v in event.vertices]
        if self.chosen:
            result["chosen"] = self.chosen
        result["notes"] = [*self.instance.remarks, *self.notes]
        if duals:
            result["duals"] = [
                {"phase": 1, "y": moat.y, "vertices": [ids[v] for v in np.sort(self.family.members(index))]}
                for index, moat in enumerate(self.family.sets)
                if moat.y > 0
            ]
        return result
