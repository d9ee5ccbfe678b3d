"""Which levels' own solutions a plan is made of: Theorems 4.1 and 4.2."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import floor, log2

from engine.methods.plans import events as e
from engine.runs.events import Reckoned

GOLDEN = (1 + 5**0.5) / 2
_TIED = 1e-12


def loss(levels: int) -> float:
    """How many times its own solution's cost a level pays, at most."""
    return 1.0 if levels < 2 else GOLDEN if levels == 2 else 4.0


def choose(costs: Sequence[float], bound: float) -> Iterator[Reckoned]:
    """The levels fall into groups, and the last solution of each group serves all of it."""
    if len(costs) == 2:
        yield e.GoldenRule(apart := costs[1] > GOLDEN * costs[0], cost=0.0, bound=bound)
        groups = [0, int(apart)]
    else:
        # Theorem 4.2 takes it that the costs rise and start above 0, which an approximation need not do.
        least = [min(costs[place:]) for place in range(len(costs))]
        for place, cost in enumerate(costs):
            if least[place] < cost * (1 - _TIED):
                yield e.LaterIsCheaper(place + 1, costs.index(least[place], place) + 1, cost=0.0, bound=bound)
        base = min(filter(None, least), default=0.0)
        groups = [1 + floor(log2(cost / base) + _TIED) if cost else 0 for cost in least]
        if len(costs) > 2:
            yield e.IntervalsDrawn(base, tuple(groups), cost=0.0, bound=bound)
    for _, members in groupby(range(len(costs)), key=groups.__getitem__):
        places = list(members)
        yield e.SolutionChosen(places[-1] + 1, places[0] + 1, cost=0.0, bound=bound)
