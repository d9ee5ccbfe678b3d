import numpy as np
from engine.methods.picks.events import Began, Picked

from engine.instances.instance import total_cost
from engine.runs.events import Finished
from engine.runs.run import Infeasible, Run


def solve(problem, instance, progress):
    (edges, costs), events, links, bound = instance.priced_edges(), [Began(cost=0.0, bound=0.0)], [], 0.0
    for vertex in range(instance.n):
        progress(vertex / instance.n)
        own = np.flatnonzero(edges.leaving(instance.n, np.array([vertex])))
        if not len(own):
            raise Infeasible(f"No solution: {instance.name(vertex)} has no edge.", (instance.ids[vertex],))
        u, v, _ = edges.rows()[own[costs[own].argmin()]]
        link = min(instance.links_between(u, v), key=lambda link: link.cost)
        if new := link not in links:
            links.append(link)
        bound += link.cost / 2
        events.append(Picked(vertex, link, new, cost=total_cost(links), bound=bound))
    return Run(
        problem, instance, instance, (*events, Finished()), tuple(links), total_cost(links), bound, 2.0
    )


def claim(run):
    return (
        run.links,
        run.cost,
        np.array([event.link.cost / 2 for event in run.events if isinstance(event, Picked)]),
    )
