"""The input to a run: vertices, costs, a problem's name and its parameters."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import fsum
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from engine.basics.arrays import Flags, Floats, Ints, frozen
from engine.basics.errors import InputError
from engine.basics.inline_math import MARK, marked
from engine.basics.wording import braces, shorten
from engine.instances.metrics import norm, rounded
from engine.instances.origin import Origin


@dataclass(frozen=True, eq=False)
class Edges:
    """A graph's edges, in the order of its file. Loops and parallel edges are allowed."""

    u: Ints
    v: Ints
    given_cost: Floats  # NaN where the edge costs its length.
    attributes: Mapping[str, Floats] = field(default_factory=dict)  # NaN where not given.

    @classmethod
    def of(
        cls, rows: Iterable[tuple[int, int, float]], attributes: Mapping[str, Any] | None = None
    ) -> "Edges":
        u, v, cost = tuple(zip(*rows, strict=True)) or ((), (), ())
        return cls.of_columns(u, v, cost, attributes)

    @classmethod
    def of_columns(
        cls, u: ArrayLike, v: ArrayLike, cost: ArrayLike, attributes: Mapping[str, Any] | None = None
    ) -> "Edges":
        given = {name: frozen(values, np.float64) for name, values in (attributes or {}).items()}
        used = {name: values for name, values in given.items() if not np.isnan(values).all()}
        return cls(frozen(u, np.intp), frozen(v, np.intp), frozen(cost, np.float64), MappingProxyType(used))

    @classmethod
    def all_pairs(cls, n: int, costs: Floats | None = None) -> "Edges":
        u, v = np.triu_indices(n, 1)
        u.flags.writeable = v.flags.writeable = False  # So that they need no copy.
        given = np.full(len(u), np.nan) if costs is None else costs
        return cls(frozen(u, np.intp), frozen(v, np.intp), frozen(given, np.float64))

    def rows(self) -> list[tuple[int, int, float]]:
        return list(zip(self.u.tolist(), self.v.tolist(), self.given_cost.tolist(), strict=True))

    def attribute(self, name: str, default: float = np.nan) -> Floats:
        values = self.attributes.get(name, np.full(len(self), np.nan))
        return np.where(np.isnan(values), default, values)

    @cached_property
    def one_way(self) -> Flags:
        return self.attribute("directed", 0) > 0

    def plus(self, rows: Sequence[tuple[int, int, float]]) -> "Edges":
        padding = np.full(len(rows), np.nan)
        return Edges.of([*self.rows(), *rows], {k: np.append(a, padding) for k, a in self.attributes.items()})

    def between(self, a: int, b: int) -> list[int]:
        """The places of the edges that join the two, in either direction."""
        return np.flatnonzero(((self.u == a) & (self.v == b)) | ((self.u == b) & (self.v == a))).tolist()

    def leaving(self, n: int, members: Ints, cut: Sequence[int] = ()) -> Flags:
        """The edges from the set to the vertices that are neither in it nor in `cut`."""
        side = np.zeros(n, dtype=np.int8)
        side[members], side[list(cut)] = 1, 2
        return side[self.u] + side[self.v] == 1

    def __len__(self) -> int:
        return len(self.u)


@dataclass(frozen=True, slots=True)
class Link:
    """An edge that a run buys."""

    u: int
    v: int
    cost: float  # Of one copy.
    index: int | None = None  # Its place among the instance's edges; None for a pair of points or a path.
    via: tuple[int, ...] = ()  # On a graph, the inner vertices of the path that a shortcut stands for.
    copies: int = 1
    batch: int = 0  # Tells apart purchases of the same edge.

    def __hash__(self) -> int:
        return hash((self.u, self.v, self.index))

    @property
    def route(self) -> tuple[int, ...]:
        return (self.u, *self.via, self.v)


@dataclass(frozen=True)
class Remark:
    """Something to say at one step. With an answer, it is a question or a task."""

    step: int
    text: str
    choices: tuple[str, ...] = ()
    answer: str = ""
    why: str = ""
    written_for: str = ""  # The fingerprint of the instance that it speaks of: see `engine.editing.lesson`.
    ask: str = (
        ""  # Without choices: a "number", "vertex" or "edge"; or the task of reaching a "bound" or "cost".
    )
    hint: str = ""
    proof: str = ""  # The step of the proof at which it stands, in place of a step of the run.
    suggests: tuple[tuple[str, str], ...] = ()  # Parameters to try. `why` then says what to see.
    tab: str = ""  # One that it speaks of.
    said: str = field(
        default="", compare=False
    )  # What its step said before an edit: see `animations.scenes.remarks`.

    @property
    def is_task(self) -> bool:
        return self.ask in ("bound", "cost")


def each_copy(links: Iterable[Link]) -> list[Link]:
    """An edge that is used twice is listed twice."""
    return [link for link in links for _ in range(link.copies)]


def total_cost(links: Iterable[Link]) -> float:
    return fsum(link.cost * link.copies for link in links)


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """Immutable. Inside the engine a vertex is its index in `ids`; parameters name vertices by id."""

    ids: tuple[str, ...]
    xy: Floats  # One row for each vertex; NaN where it has no coordinates.
    edges: Edges | None = None  # None: every pair of points is an edge.
    metric: str = "l2"
    rounding: str | None = None
    problem: str = ""
    params: Mapping[str, Any] = field(default_factory=dict)
    attributes: Mapping[str, Floats] = field(default_factory=dict)  # Such as penalties; NaN where not given.
    title: str = ""
    notes: str = ""
    notes_for: str = ""  # The fingerprint of the instance that they describe, if that is known.
    lesson: tuple[Remark, ...] = ()
    by_forest: bool = False  # The positions were made from a run's forest, so they give its edges away.
    math: bool = False  # In names and remarks, what stands between dollar signs is typeset.
    remarks: tuple[str, ...] = ()  # What was assumed or dropped on the way in. Not saved.
    custom: Any = None  # The record of a problem that a program defined, in place of a named one.
    origin: Origin | None = None  # Not saved.
    annexes: int = 0  # How many of the last vertices an algorithm added, such as depots' copies.
    abridged: bool = False  # Every pair of real points is an edge, though `edges` lists only those in reach.

    def __post_init__(self) -> None:
        attributes = {name: frozen(values, np.float64) for name, values in self.attributes.items()}
        object.__setattr__(self, "xy", frozen(self.xy, np.float64).reshape(-1, 2))
        object.__setattr__(self, "params", MappingProxyType(dict(self.params)))
        object.__setattr__(self, "attributes", MappingProxyType(attributes))

    def __repr__(self) -> str:
        edges = f"metric {self.metric}" if self.edges is None else f"{len(self.edges)} edges"
        return f"<Instance {self.problem}: {self.n} vertices, {edges}>"

    @property
    def n(self) -> int:
        return len(self.ids)

    @cached_property
    def index(self) -> Mapping[str, int]:
        return {name: vertex for vertex, name in enumerate(self.ids)}

    @cached_property
    def costs(self) -> Floats:
        """The cost of each listed edge."""
        given = self.listed.given_cost
        return frozen(
            np.where(np.isnan(given), self.lengths(self.listed.u, self.listed.v), given), np.float64
        )

    @property
    def listed(self) -> Edges:
        assert self.edges is not None, "a point set lists no edges"
        return self.edges

    def links_between(self, u: int, v: int) -> list[Link]:
        """The edges that join the two. Raises `InputError` if there is none."""
        if self.edges is None:
            return [Link(u, v, float(self.lengths(np.array(u), np.array(v))))]
        if not (between := self.edges.between(u, v)):
            raise InputError(f"There is no edge between {self.name(u)} and {self.name(v)}.")
        return [self.link(index) for index in between]

    def link(self, index: int, copies: int = 1, batch: int = 0) -> Link:
        u, v = int(self.listed.u[index]), int(self.listed.v[index])
        return Link(u, v, float(self.costs[index]), index, copies=copies, batch=batch)

    @property
    def real_n(self) -> int:
        return self.n - self.annexes

    @cached_property
    def is_point_set(self) -> bool:
        """Whether every pair of real vertices is one edge that costs its length, be they listed or not."""
        if self.edges is None or self.abridged:
            return True
        n, (low, high) = self.real_n, np.sort([self.edges.u, self.edges.v], axis=0)
        real = high < n
        if real.sum() != n * (n - 1) // 2 or n < 3 or not np.isnan(self.edges.given_cost[real]).all():
            return False
        return bool((low < high).all()) and len(np.unique((low * n + high)[real])) == real.sum()

    @property
    def costs_follow_positions(self) -> bool:
        return self.edges is None or bool(np.isnan(self.edges.given_cost).any())

    def lengths(self, u: Ints, v: Ints) -> Floats:
        """What it costs to join u and v in the plane. The two arrays broadcast."""
        x, y = self.xy[:, 0], self.xy[:, 1]
        return self.length_of(x[u] - x[v], y[u] - y[v])

    def length_of(self, dx: Floats, dy: Floats) -> Floats:
        return rounded(norm(dx, dy, self.metric), self.rounding)

    def setting(self, name: str) -> Any:
        """A parameter's value or the metric, which `configure` takes alike; None if it is not set."""
        return self.metric if name == "metric" else self.params.get(name)

    def priced_edges(self) -> tuple[Edges, Floats]:
        """Every edge and its cost. For points that is all pairs, so this is for small instances."""
        if self.edges is not None:
            return self.edges, self.costs
        pairs = Edges.all_pairs(self.n)
        return pairs, self.lengths(pairs.u, pairs.v)

    def attribute(self, name: str, default: float = 0.0) -> Floats:
        values = self.attributes.get(name, np.full(self.n, np.nan))
        return np.where(np.isnan(values), default, values)

    def vertices(self, names: Iterable[str]) -> Ints:
        return np.array([self.index[name] for name in names], dtype=np.intp)

    def flags(self, parameter: str) -> Flags:
        """Which vertices a list parameter names."""
        flags = np.zeros(self.n, dtype=bool)
        flags[self.vertices(self.params[parameter])] = True
        return flags

    def name(self, vertex: int) -> str:
        """The vertex's id, fit for a sentence."""
        return shorten(self.worded(self.ids[vertex]))

    def worded(self, text: str) -> str:
        """The user's own text, ready to be drawn."""
        return marked(text) if self.math else text.replace(MARK, "")

    def set_name(self, members: Ints, room: int = 28) -> str:
        return braces([self.name(v) for v in np.sort(members)[: room // 3 + 2]], len(members), room)
