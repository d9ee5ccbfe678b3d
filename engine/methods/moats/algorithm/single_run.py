"""Prize-collecting without a root, in one run (Johnson, Minkoff and Phillips, 2000).

Every vertex with a penalty starts active, and growth ends when one active set is left. For any vertex v, the sets
without v are a feasible dual for the root v, so Σy less the largest d(v) is a lower bound. The root is chosen
afterwards, and only tells the pruning where to start.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.basics.arrays import Floats
from engine.instances.instance import Instance, Link
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.forest import RootedForest
from engine.methods.moats.algorithm.growth import grow_components
from engine.methods.moats.algorithm.pruning import branch_savings
from engine.methods.moats.family import Family
from engine.methods.moats.functions import SetFunction
from engine.runs.events import Event


def grow_without_root(instance: Instance, h: SetFunction, penalty: Floats) -> Iterator[Event]:
    active: set[int] = set()
    for event in grow_components(instance, h, penalty, spared=1):
        if isinstance(event, e.Started):
            active.update(event.active)
            event = e.StartedWithoutRoot(event.active)
        elif isinstance(event, e.EdgeAdded):
            active.difference_update(event.joined)
            active.add(event.set)
        elif isinstance(event, e.SetExhausted):
            active.remove(event.set)
        yield event
    if active:
        yield e.LastSetStopped(active.pop())


def root_of_best_subtree(bought: Sequence[Link], penalty: Floats) -> e.RootChosen:
    """The subtree whose penalties less its edges are largest, named by its vertex with the largest penalty."""
    forest = RootedForest(len(penalty), bought)
    above = {forest.lower_end(link): link for link in bought}
    saving = branch_savings(forest, above, penalty)
    top = int(np.argmax(saving))
    subtree = {top}
    for vertex in forest.below(top)[1:].tolist():
        if forest.parent[vertex] in subtree and saving[vertex] > above[vertex].cost:
            subtree.add(vertex)
    members = np.array(sorted(subtree))
    return e.RootChosen(int(members[np.argmax(penalty[members])]), saving[top])


def root_that_never_gave_up(growth: Sequence[Event], penalty: Floats) -> e.RootChosen:
    """The proof prunes from a vertex that was in an active set all along. Of those, it has the largest penalty."""
    family = Family.from_events(growth, len(penalty))
    exhausted = np.array([moat.exhausted for moat in family.sets])
    gave_up = family.innermost(exhausted)[family.leaf] >= 0
    return e.RootChosen(int(np.argmax(np.where(gave_up, 0.0, penalty))), None)
