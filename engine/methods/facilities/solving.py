"""From an instance to its run."""

from math import fsum

import numpy as np

from engine.basics.errors import InputError
from engine.basics.progress import Progress, reporting_to
from engine.basics.rounding import cheaper
from engine.instances.instance import Instance
from engine.methods.facilities import events as e
from engine.methods.facilities.algorithm.growth import grow
from engine.methods.facilities.algorithm.market import Market, sites_and_clients
from engine.methods.facilities.algorithm.settling import settle
from engine.methods.facilities.certificate import Claim
from engine.methods.facilities.problem import FacilityProblem
from engine.methods.facilities.run import Ascent, FacilityRun
from engine.runs.events import Event, Finished
from engine.runs.run import Infeasible

FACTOR = 3.0
# Within these, a run and its certificate take seconds and not minutes.
MOST_SITES, MOST_VERTICES, MOST_PAIRS, MOST_SEARCHED = 1_000, 20_000, 1_000_000, 100_000_000
_NOT_METRIC = (
    "These costs are not metric: some client is nearer to a site by way of another site and client than directly. "
    "So no ratio is guaranteed, though the lower bound holds."
)


def solve(problem: FacilityProblem, instance: Instance, progress: Progress) -> FacilityRun:
    _refuse_if_too_large(instance)
    with reporting_to(lambda _: progress(0.0)):
        market = Market.of(instance)
        _require_reach(problem, instance, market)
        surely_metric = market.roads.by_paths or (instance.is_point_set and not instance.rounding)
        is_metric = surely_metric or market.has_no_shortcut()

    events: list[Event] = [e.Began()]
    for event in grow(market):
        events.append(event)
        if isinstance(event, e.Grew):
            progress(1 - event.active / len(market.clients))
    ascent = Ascent.of(events, len(market.clients))
    events += settle(market, ascent.alpha, list(ascent.paid), ascent.witness)

    kept = tuple(event.site for event in events if isinstance(event, e.Kept | e.Reopened))
    cost, bound = market.cost(kept), fsum(market.demand * ascent.alpha)
    return FacilityRun(
        problem,
        instance,
        instance,
        (*events, Finished()),
        cost=cost,
        lower_bound=bound if cheaper(bound, cost, instance.n) else cost,  # The certificate has the last word.
        guarantee=FACTOR if is_metric else None,
        notes=() if is_metric else (_NOT_METRIC,),
        centres=tuple(sorted(market.sites[list(kept)].tolist())),
        table=market,
        kept=kept,
        paths=_paths(market, kept),
    )


def claim(run: FacilityRun) -> Claim:
    alpha = np.zeros(run.instance.n)
    alpha[run.market.clients] = run.ascent.alpha
    return Claim(run.centres or (), run.paths, run.cost, alpha)


def _paths(market: Market, kept: tuple[int, ...]) -> tuple[tuple[int, ...], ...]:
    """Found site by site, since one search serves all of a site's clients."""
    serving = market.nearest(kept).tolist()
    by_site = sorted(range(len(serving)), key=serving.__getitem__)
    paths = {client: market.path(serving[client], client) for client in by_site}
    return tuple(paths[client] for client in range(len(serving)))


def _refuse_if_too_large(instance: Instance) -> None:
    sites, clients = map(len, sites_and_clients(instance))
    searched = (
        sites * len(instance.listed) if instance.edges and instance.params["shipping"] == "paths" else 0
    )
    advice = "" if "depots" in instance.params else ' Every vertex is a site unless "depots" names some.'
    for size, most, what, hint in (
        (instance.n, MOST_VERTICES, "vertices", ""),
        (sites, MOST_SITES, "sites", advice),
        (sites * clients, MOST_PAIRS, "pairs of a site and a client", advice),
        (searched, MOST_SEARCHED, "sites × edges", advice),
    ):
        if size > most:
            raise InputError(f"This problem takes at most {most:,} {what}, not {size:,}.{hint}")


def _require_reach(problem: FacilityProblem, instance: Instance, market: Market) -> None:
    stranded = np.flatnonzero(~np.isfinite(market.distance).any(axis=0))
    if len(stranded):
        events = e.Began(), e.Stranded(tuple(stranded.tolist()))
        run, vertices = (
            FacilityRun(problem, instance, instance, events, table=market),
            market.clients[stranded],
        )
        who = instance.name(vertices[0]) if len(vertices) == 1 else instance.set_name(vertices)
        raise Infeasible(f"No solution: no site can serve {who}.", tuple(run.names(vertices)), run)
