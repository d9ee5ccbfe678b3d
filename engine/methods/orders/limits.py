"""Refuses an instance that would take too long."""

from engine.basics.errors import InputError
from engine.methods.orders.algorithm.relaxation import cover_slots
from engine.methods.orders.run import OrderRun

MOST_VERTICES, MOST_GROUPS = 1000, 500
MOST_IN_LP, MOST_SHARES = 30, 50_000
MOST_TESTED, MOST_TESTED_GROUPS, MOST_DURATION = 14, 30, 2000


def require_within_limits(run: OrderRun) -> None:
    title, members = run.problem.title, len(run.members)
    _at_most(title, run.instance.n, MOST_VERTICES, "vertices")
    _at_most(title, len(run.groups), MOST_GROUPS, "groups")
    if run.problem.solves_lp(run.instance):
        advice = " Min-sum set cover's method greedy takes larger instances."
        _at_most("The configuration LP", members, MOST_IN_LP, "vertices in groups", advice)
        sizes = zip(map(len, run.groups), run.needs, strict=True)
        shares = sum(size * members * len(cover_slots(members, size, need)) for size, need in sizes)
        what = "variables (one for each group, cover time, member and slot)"
        _at_most("The configuration LP", shares, MOST_SHARES, what, advice)
    if run.problem.definition.solution == "policy":
        why = " Each may double the decision tree."
        _at_most(title, members, MOST_TESTED, "vertices in groups", why)
        _at_most(title, len(run.groups), MOST_TESTED_GROUPS, "groups")
        _at_most(title, run.coins.total, MOST_DURATION, "units of duration in all", " Use a coarser unit.")


def _at_most(who: str, given: int, most: int, what: str, advice: str = "") -> None:
    if given > most:
        raise InputError(f"{who} takes at most {most:,} {what}, and this instance has {given:,}.{advice}")
