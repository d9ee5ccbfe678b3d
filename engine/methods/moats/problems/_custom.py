"""A problem made from a user's own function: as many edges must leave each set S as the function says."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache, partial

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.instances.instance import Instance, Link
from engine.methods.moats import programs
from engine.methods.moats.algorithm.flow_oracle import proper_oracle
from engine.methods.moats.algorithm.phases import cover_violated_sets, grow_and_delete
from engine.methods.moats.algorithm.violated_sets import Found, bits, mask_of, minimal
from engine.methods.moats.definition import Definition, Supply
from engine.methods.moats.events import Demand
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import all_sets, proper_sets
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import DELETION, one_phase_lines, proper_factor, with_pairs_listed
from engine.methods.moats.user_functions import MOST_LISTED, UserFunction, by_mask, examine
from engine.runs.connectivity import component_labels
from engine.runs.events import Event
from engine.runs.problem import Line
from engine.solvers.flows import gomory_hu_cuts


class _Function:
    """The user's function on one list of vertices, and what is known of it."""

    def __init__(self, function: UserFunction, ids: tuple[str, ...]) -> None:
        self.n, self.value = len(ids), by_mask(function, ids)
        self.report = examine(self.value, ids)
        self.phased = self.report.largest > 1
        self.by_components = not self.phased and not self.report.not_maximal
        self.by_listing = not (self.report.proper or self.by_components)

    def __call__(self, members: Ints) -> int:
        return self.value(mask_of(members))

    @cached_property
    def table(self) -> Ints:
        return np.array([self.value(mask) for mask in range(1 << self.n)])

    def refuse_if_unfit(self) -> None:
        if fault := self.report.not_uncrossable:
            raise InputError(
                f"The function is not {'weakly supermodular' if self.phased else 'uncrossable'}: {fault.message}."
            )
        if self.by_listing and self.n > MOST_LISTED and (fault := self.report.not_proper):
            raise InputError(
                f"The function is not proper: {fault.message}. Its violated sets can be found only by listing all "
                f"sets, which is done for at most {MOST_LISTED} vertices, not {self.n}."
            )


def _crossing(n: int, u: Sequence[int], v: Sequence[int]) -> Ints:
    """For every set, how many of these edges leave it."""
    masks = np.arange(1 << n)
    return sum(((masks >> a ^ masks >> b) & 1 for a, b in zip(u, v, strict=True)), np.zeros_like(masks))


class _ListingOracle:
    def __init__(self, instance: Instance, f: _Function, carried: Floats) -> None:
        held = np.flatnonzero(carried)
        self._have = _crossing(f.n, instance.listed.u[held].tolist(), instance.listed.v[held].tolist())
        self.deficiency = int((f.table - self._have).max())
        self._neediest = np.flatnonzero((f.table - self._have == self.deficiency) & (self.deficiency > 0))

    def violated(self, links: Sequence[Link]) -> list[Found]:
        masks = self._neediest
        for link in links:
            masks = masks[(masks >> link.u ^ masks >> link.v) & 1 == 0]
        have = self._have[masks].tolist()
        return minimal(
            Found(mask, Demand(h + self.deficiency, h)) for mask, h in zip(masks.tolist(), have, strict=True)
        )


def custom_problem(function: UserFunction, title: str) -> MoatProblem:
    known: Callable[[tuple[str, ...]], _Function] = lru_cache(maxsize=4)(partial(_Function, function))

    def of(instance: Instance) -> _Function:
        return known(instance.ids)

    def graph(instance: Instance) -> Instance:
        return instance if of(instance).by_components else with_pairs_listed(instance)

    return MoatProblem(
        name="custom",
        title=title,
        order=0,
        statement="Buy the cheapest edges so that as many leave each set as the function asks.",
        source="Williamson 1993, Chapter 3",
        parameters=(DELETION,),
        definition=Definition(
            check=lambda instance, links: _check(instance, of(instance), links),
            needs=lambda instance, sets: np.array([of(instance)(sets.members(s)) for s in range(len(sets))]),
            graph=graph,
            supply=_supply,
        ),
        function=of,
        function_text=(function.__doc__ or "f(S) is given by a Python function").strip(),
        program=lambda run: programs.connectivity(run) if of(run.case).phased else programs.covering(run),
        degree_slack=lambda instance: 1 if of(instance).report.not_symmetric else 2,
        guarantee=lambda instance: _guarantee(instance, of(instance)),
        guarantee_text="2 − 2/ℓ if symmetric, or else 2 − 1/ℓ; 2H(r) if the largest value r is above 1",
        model=lambda instance: _model(instance, of(instance)),
        algorithm=lambda instance, _: _algorithm(instance, of(instance)),
        pseudocode=lambda instance: _pseudocode(instance, of),
        cases=lambda instance: (graph(instance),),
        starters=lambda _: "the minimal sets that need an edge",
        why=lambda instance, members: f"has f(S) = {of(instance)(members)}",
        shortfall=networks.needs_and_has("edge"),
        remark=lambda instance: _remark(of(instance)),
    )


def _algorithm(instance: Instance, f: _Function) -> Iterator[Event]:
    f.refuse_if_unfit()
    if f.by_components:
        yield from grow_and_delete(instance, f)
    elif not f.phased:
        yield from cover_violated_sets(instance, _ListingOracle(instance, f, np.zeros(0)))
    else:
        oracle = (
            partial(_ListingOracle, instance, f) if f.by_listing else partial(proper_oracle, instance, f=f)
        )
        yield from networks.in_phases(instance, _supply(instance), oracle, counted=True)


def _guarantee(instance: Instance, f: _Function) -> float | None:
    proper_01 = f.report.proper and not f.phased
    if instance.params["deletion"] == "none" or (instance.params["deletion"] == "forward" and not proper_01):
        return None
    if f.phased:
        return 2 * networks.harmonic(int(f.table.max()) if f.by_listing else f.report.largest)
    if f.by_components:
        active = sum(f.value(1 << vertex) for vertex in range(f.n))
    else:
        active = len(_ListingOracle(instance, f, np.zeros(0)).violated([]))
    return 2 - 1 / max(active, 1) if f.report.not_symmetric else proper_factor(active)


def _supply(instance: Instance) -> Supply:
    ones = np.ones(len(instance.listed))
    return Supply(0 * ones, ones, ones)


def _check(instance: Instance, f: _Function, links: Sequence[Link]) -> str:
    u, v = [link.u for link in links], [link.v for link in links]
    if f.n <= MOST_LISTED:
        short = [bits(int(mask)) for mask in np.flatnonzero(f.table > _crossing(f.n, u, v))[:1]]
    elif f.by_components:
        label = component_labels(f.n, links)
        short = [members for part in np.unique(label) if f(members := np.flatnonzero(label == part))]
    else:
        cuts = gomory_hu_cuts(f.n, np.array(u, dtype=np.intp), np.array(v, dtype=np.intp), np.ones(len(u)))
        short = [members for _, _, value, members in cuts if value < f(members)]
    return f"the set {instance.set_name(short[0])} is violated" if short else ""


def _model(instance: Instance, f: _Function) -> Model:
    return Model(instance, f, proper_sets if f.report.proper else all_sets if f.n <= MOST_LISTED else None)


def _pseudocode(instance: Instance, of: Callable[[Instance], _Function]) -> tuple[Line, ...]:
    try:
        f = of(instance)
    except InputError:  # Solving reports it.
        return one_phase_lines(instance)
    if f.phased:
        return networks.phase_lines(instance, [Line("start with no edges", rule="start")])
    return one_phase_lines(instance, components=f.by_components)


def _remark(f: _Function) -> str:
    fault, kind = f.report.not_proper, "weakly supermodular" if f.phased else "uncrossable"
    finding = f"{kind} but not proper: {fault.message}" if fault else "proper"
    if f.report.exhaustive:
        return f"The function is {finding}."
    return f"As far as a sample of its sets shows, the function is {finding}. The result relies on that."
