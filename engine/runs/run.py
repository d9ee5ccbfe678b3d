"""The record of one run. Every number, sentence and picture is derived from it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import inf
from typing import Any, Self

from engine.basics.rounding import tied
from engine.instances.instance import Instance, Link, each_copy
from engine.runs.certificate import Certificate, Findings, Totals
from engine.runs.events import Event, Waiting
from engine.runs.problem import Problem


@dataclass(frozen=True)
class Exact:
    """What an exact solver proved in the time that it had. None means not proved."""

    lp_optimum: float | None
    optimum: float | None
    links: tuple[Link, ...] = ()  # An optimal solution,
    note: str = ""
    vertices: tuple[int, ...] = ()  # and the vertices that it buys, or whatever else its method numbers.


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """What every method records. A method that records more has a subclass."""

    problem: Problem
    instance: Instance
    case: Instance  # What the events speak of: the instance with its root chosen, its pairs listed and so on.
    events: tuple[Event, ...]
    links: tuple[Link, ...] = ()
    cost: float = 0.0
    lower_bound: float | Any = 0.0  # None if the problem maximises, and a number for every other.
    guarantee: float | None = None
    certificate: Certificate | None = None  # None unless the run reached a solution.
    cases_tried: int = 1
    notes: tuple[str, ...] = ()
    exact: Exact | None = None
    centres: tuple[int, ...] | None = None  # The vertices that are bought, if the problem buys any.
    expected_factor: float | None = None  # A random algorithm's, in place of a guarantee for this run.
    upper_bound: float | None = None  # Only if the problem maximises.

    def __post_init__(self) -> None:
        if self.problem.maximises:
            object.__setattr__(self, "lower_bound", None)

    @classmethod
    def blank(cls, problem: Any, instance: Instance) -> Self:
        """A run in which nothing has happened, for showing an instance that is not solved."""
        return cls(problem, instance, instance, (Waiting(),))

    def __repr__(self) -> str:
        if self.problem.maximises:
            return f"<Run {self.instance.problem}: value {self.cost:g}, upper bound {self.proved_bound:g}>"
        return f"<Run {self.instance.problem}: cost {self.cost:g}, lower bound {self.lower_bound:g}>"

    def judged(self, findings: Findings) -> Self:
        """With the certificate for its numbers."""
        lp_optimum, claims_optimal = (
            self.exact.lp_optimum if self.exact else None,
            self.problem.optimal_because,
        )
        totals = Totals(
            self.cost,
            self.proved_bound,
            self.guarantee,
            bool(claims_optimal),
            lp_optimum,
            self.optimum,
            bool(self.problem.maximises),
        )
        return replace(self, certificate=Certificate.of(findings, totals, self.case.n))

    @property
    def proved_bound(self) -> float:
        """No solution is better than this: the lower bound, or the upper one if the problem maximises."""
        if not self.problem.maximises:
            return self.lower_bound
        return inf if self.upper_bound is None else self.upper_bound

    @property
    def meets_bound(self) -> bool:
        return self.proved_bound < inf and tied(self.cost, self.proved_bound, self.case.n)

    @property
    def is_optimal(self) -> bool:
        """Whether that is known."""
        shown = self.meets_bound or bool(self.problem.optimal_because) or self.cost == self.optimum
        return self.certified and shown

    @property
    def certified(self) -> bool:
        return self.certificate is not None and not self.certificate.faults

    @property
    def edges(self) -> list[tuple[str, str]]:
        """An edge that is used twice is listed twice."""
        return [(route[0], route[-1]) for route in self.routes(self.links)]

    @property
    def vertices(self) -> list[str]:
        """Those that the solution buys."""
        return self.names(self.centres or ())

    @property
    def buys_edges(self) -> bool:
        return bool(self.links) or self.centres is None

    @property
    def forest(self) -> tuple[Link, ...]:
        """The edges that its picture is built around, those that matter most first."""
        return self.links

    @property
    def levels(self) -> list[dict[str, Any]]:
        """For an incremental problem, each level's whole solution, as in `to_dict`."""
        return list(self.facts().get("levels", ()))

    @property
    def optimum(self) -> float | None:
        return self.exact.optimum if self.exact else None

    @property
    def chosen(self) -> dict[str, Any]:
        """The parameters that the instance left open and this run settled."""
        return {name: value for name, value in self.case.params.items() if name not in self.instance.params}

    def to_dict(self, duals: bool = False) -> dict[str, Any]:
        """What `moatlab solve --json` prints."""
        result: dict[str, Any] = {
            "problem": self.instance.problem,
            "vertex_count": self.instance.n,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            **({"upper_bound": self.upper_bound} if self.problem.maximises else {}),
            "guarantee": self.guarantee,
            "certified": self.certified,
            "edges": [list(edge) for edge in self.edges],
            **self.facts(),
            "notes": [*self.instance.remarks, *self.notes],
        }
        if self.expected_factor is not None:
            result["expected_factor"] = self.expected_factor
        if self.exact:
            result |= {"lp_optimum": self.exact.lp_optimum, "optimum": self.exact.optimum}
            if self.exact.optimum is not None:
                result["optimum_edges"] = [[route[0], route[-1]] for route in self.routes(self.exact.links)]
                if self.centres is not None:
                    result["optimum_vertices"] = self.names(self.exact.vertices)
            if self.exact.note:
                result["notes"].append(self.exact.note)
        if duals:
            result["duals"] = self.duals()
        return result

    def facts(self) -> dict[str, Any]:
        """The method's own keys of `to_dict`."""
        return {} if self.centres is None else {"vertices": self.vertices}

    def duals(self) -> list[dict[str, Any]]:
        return []

    def names(self, vertices: Iterable[int]) -> list[str]:
        return [self.case.ids[vertex] for vertex in vertices]

    def routes(self, links: Iterable[Link]) -> list[list[str]]:
        """The ids along each copy of each edge, without the edges to vertices that the algorithm added."""
        real = (link for link in links if max(link.u, link.v) < self.instance.n)
        return [self.names(link.route) for link in each_copy(real)]


class Infeasible(Exception):
    """No solution exists: `vertices` is a set that cannot be served."""

    def __init__(self, message: str, vertices: tuple[str, ...] = (), run: Run | None = None) -> None:
        super().__init__(message)
        self.vertices = vertices
        self.run = run  # The steps up to the point where the algorithm got stuck.
