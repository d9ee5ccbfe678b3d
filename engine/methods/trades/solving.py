"""From an instance to its run."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.basics.progress import Progress, reporting_to
from engine.instances.instance import Instance, Link
from engine.methods.trades import events as e
from engine.methods.trades.algorithm.frontier import cheapest, within
from engine.methods.trades.algorithm.growth import grow_frontier, start
from engine.methods.trades.definition import Claim, Network
from engine.methods.trades.limits import check_instance
from engine.methods.trades.problem import TradeProblem
from engine.methods.trades.run import Crossing, Round, TradeRun, crossings_behind
from engine.runs.events import Event, Finished


def solve(problem: TradeProblem, instance: Instance, progress: Progress) -> TradeRun:
    check_instance(instance)
    network, rounds, state = problem.definition(instance), list[Round](), start()
    with reporting_to(lambda _: progress(0.0)):
        for record, state in grow_frontier(instance, network):  # noqa: B007  The last state counts.
            rounds.append(record)
            progress((len(rounds) / len(network.requests)) ** 3)  # The frontier grows about as the square.

    # The hot-potato routing is dominated by a point of the frontier, or is one, so some point is acceptable.
    acceptable = within(state.frontier, state.hot_potato)
    choice = cheapest(state.frontier, acceptable)
    trade = crossings_behind(tuple(rounds), choice)
    if (state.frontier[choice] == state.hot_potato).all():  # Nobody changes a route for nothing.
        trade = tuple(each.hot for each in rounds)
    cost = int(state.frontier[choice].sum()) / network.scale
    run = TradeRun(
        problem,
        instance,
        instance,
        (),
        _links(instance, network, trade),
        cost,
        lower_bound=cost,
        guarantee=1.0,
        rounds=tuple(rounds),
        acceptable=range(acceptable[0], acceptable[-1] + 1),
        choice=choice,
        trade=trade,
    )
    return replace(run, events=tuple(_events(run)))


def _events(run: TradeRun) -> Iterator[Event]:
    yield e.Began(cost=0.0, bound=0.0)
    for request, each in enumerate(run.rounds):
        yield e.Routed(request, cost=sum(each.hot_so_far), bound=0.0)
    cost, bound = max(sum(run.hot_potato), run.cost), 0.0
    for request, each in enumerate(run.rounds):
        yield e.Weighed(request, cost=cost, bound=bound)
        yield e.Shifted(request, cost=cost, bound=bound)
        bound = min(float(each.frontier.sum(axis=1).min()), run.cost)
        yield e.Pruned(request, cost=cost, bound=bound)
    if run.rounds:
        yield e.Boxed(cost=cost, bound=bound)
        yield e.Chosen(cost=run.cost, bound=run.cost)
    yield Finished()


def _links(instance: Instance, network: Network, trade: tuple[Crossing, ...]) -> tuple[Link, ...]:
    """The edges on the routes. Each costs its length times all that it carries, or nothing if it crosses."""
    loads = defaultdict[int, int](int)
    for request, crossing in zip(network.requests, trade, strict=True):
        for edge in crossing.route:
            loads[edge] += 0 if edge == crossing.edge else request.amount
    links = []
    for edge, load in sorted(loads.items()):
        u, v, length = network.edges[edge]
        links.append(Link(u, v, length * load / network.scale, None if instance.edges is None else edge))
    return tuple(links)


def claim(run: TradeRun) -> Claim:
    frontiers = [
        (each.parents, np.array([crossing.edge for crossing in each.kept])[each.copies])
        for each in run.rounds
    ]
    return Claim(
        crossings=[crossing.edge for crossing in run.trade],
        routes=[crossing.route for crossing in run.trade],
        used=[(link.u, link.v) for link in run.links],
        cost=run.cost,
        paid=run.paid,
        hot_potato=run.hot_potato,
        frontiers=frontiers,
        pareto=run.pareto,
    )
