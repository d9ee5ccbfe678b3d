"""Why a greedy problem has no solution, in words."""

from decimal import ROUND_CEILING, Context, Decimal

import numpy as np

from engine.instances.instance import Instance
from engine.methods.covers import events as e
from engine.methods.covers.problem import CoverProblem


def obstacle(problem: CoverProblem, instance: Instance, event: e.Unservable) -> str:
    if isinstance(event, e.OverBudget):
        least = Context(prec=6, rounding=ROUND_CEILING).create_decimal(
            Decimal(f"{event.state.service.cost:.14g}")
        )
        return (
            f"even with a centre at every site, the {problem.flow} exceeds the budget of "
            f"{event.state.budget:.10g}; the least budget that would do is {float(least):.10g}"
        )
    first = instance.name(event.clients[0])
    if not isinstance(event, e.Shortage):
        hub = "–".join(map(instance.name, event.state.hub))
        return (
            f"no spanning tree has a diameter of {instance.params['diameter']} or less; the best middle for one is "
            f"{hub}, and {first} is more than two edges from it"
        )
    near = (
        f"within the radius {instance.params['radius']:.10g}" if "radius" in instance.params else "in reach"
    )
    if not event.capacity:
        return f"client {first} cannot be served, because no site {near} has any capacity"
    if len(event.clients) == 1:
        who = f"client {first} needs"
    else:
        who = f"the clients {instance.set_name(np.array(event.clients), room=40)} need"
    return f"{who} {event.need:,}, but the sites {near} have a capacity of only {event.capacity:,}"
