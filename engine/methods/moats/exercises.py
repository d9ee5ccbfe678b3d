"""Whether a run makes a good exercise."""

import numpy as np

from engine.methods.moats import events as e
from engine.methods.moats.run import MoatRun

_FEWEST_GROWTHS = 4


def fit_to_set(run: MoatRun) -> bool:
    """Several steps of growth, duals in quarters at worst, no ties, and something to notice."""
    growths = [event for event in run.events if isinstance(event, e.MoatsGrew)]
    in_quarters = all(float(4 * event.epsilon).is_integer() for event in growths)
    return (
        len(growths) >= _FEWEST_GROWTHS
        and in_quarters
        and bool(run.links)
        and _is_notable(run)
        and not _has_a_tie(run)
    )


def _is_notable(run: MoatRun) -> bool:
    if any(isinstance(event, e.SetReactivated | e.SetExhausted) for event in run.events):
        return True
    if any(isinstance(event, e.EdgeDecided) and not event.kept for event in run.events):
        return True
    if run.case.annexes:  # One depot is worth opening, and another is not.
        return len({max(link.u, link.v) for link in run.openings}) < run.case.annexes
    # A spanning tree keeps all that it adds. There, an edge must be passed over although a dearer one is added.
    added = {link.index for link in run.forest}
    unused = [cost for edge, cost in enumerate(run.case.costs.tolist()) if edge not in added]
    return (
        bool(run.problem.optimal_because)
        and len(added) == run.case.n - 1
        and min(unused) < max(link.cost for link in run.forest)
    )


def _has_a_tie(run: MoatRun) -> bool:
    """Whether anything but the added edges is ever tight, or two things become tight at once."""
    for before, event in zip(run.events, run.events[1:], strict=False):
        if isinstance(event, e.EdgeBought | e.SetExhausted) and not isinstance(before, e.MoatsGrew):
            return True
    case, family = run.case, run.phases[0].family
    tight = family.loads()[case.listed.u, case.listed.v] == case.costs
    if tight.sum() != len(run.forest):
        return True
    if not run.problem.has_penalties:
        return False
    penalty = np.zeros(len(family))
    penalty[family.leaf] = case.attribute("penalty") / run.problem.crossings(case)
    spent = (family.totals(family.y) == family.totals(penalty)) & (family.y > 0)
    return bool((spent != [moat.exhausted for moat in family.sets]).any())
