"""What a claim's lines or prices prove, with nothing rounded upwards. Each function gives that, or else a fault."""

from fractions import Fraction
from math import isclose, lcm

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.late import optimize
from engine.basics.progress import heartbeat
from engine.basics.rounding import below
from engine.instances.instance import Instance
from engine.methods.orders.definition import Claim, Policy, chances_of, durations_of, reach_of
from engine.runs.groups import groups_of, needs_of

_WRONG_SLOPE = "a line's slope is not the best residual score"
_SAFE = 1 + 1e-12  # More than rounding can take from a sum of a thousand fractions.
_FINEST_GRID = 2**36
_DEAREST = 1000.0  # With prices up to this, the sums on that grid fit in a float.


def by_lines(instance: Instance, claim: Claim) -> float | str:
    """After each start of the order, R groups are uncovered, and τ vertices can cover at most τQ of them."""
    assert claim.slopes is not None
    reach, groups, needs = reach_of(instance), groups_of(instance), np.array(needs_of(instance))
    holds = np.zeros((len(groups), instance.n), dtype=bool)
    for group, members in enumerate(groups):
        holds[group, members] = True
    within, reached = holds.astype(np.float64) @ reach.T, np.zeros(instance.n, dtype=bool)
    lacking = needs.astype(np.float64)
    shares = np.minimum(
        within / lacking[:, None], 1
    )  # Of what each group lacks, that each vertex would bring.
    uncovered, times = np.zeros(instance.n), np.arange(instance.n)
    for slope, vertex in zip(claim.slopes.tolist(), claim.order, strict=False):
        heartbeat()
        best = float(shares.sum(axis=0).max())
        if not isclose(slope, best, rel_tol=1e-9):
            return _WRONG_SLOPE
        uncovered = np.maximum(uncovered, np.ceil(np.count_nonzero(lacking) - times * (best * _SAFE)))
        fresh = np.flatnonzero(reach[vertex] & ~reached)
        reached[fresh] = True
        for group in np.flatnonzero(holds[:, fresh].any(axis=1) & (lacking > 0)).tolist():
            own = fresh[holds[group, fresh]]
            within[group] -= reach[:, own].sum(axis=1)
            lacking[group] = max(lacking[group] - len(own), 0)
            shares[group] = np.minimum(within[group] / lacking[group], 1) if lacking[group] else 0
    return float(uncovered.sum())


def by_prices(instance: Instance, claim: Claim) -> float | str:
    """Let each group pay for the slots that its members take. It then pays, with its cover time, at least what its
    cheapest configuration costs, and all groups together pay at most what the dearest order earns. By Theorem 4.2 of
    van der Zwaan's thesis, that bounds preemptive schedules too. Vertices in no group are best left to the end.
    """
    groups, needs, worths, prices = groups_of(instance), needs_of(instance), claim.worths, claim.prices
    if not groups:
        return 0.0
    members = [vertex for group in groups for vertex in group]
    rows = {vertex: row for row, vertex in enumerate(sorted({*members}))}
    if (
        worths is None
        or prices is None
        or (len(worths), prices.shape) != (len(groups), (len(members), len(rows)))
    ):
        return "a price is missing"
    if not (np.isfinite(worths).all() and np.isfinite(prices).all()):
        return "a price is not a number"

    def proved(grid: int) -> Fraction:
        whole = np.round(prices.clip(-_DEAREST, _DEAREST) * grid)
        own = np.split(whole, np.cumsum([len(group) for group in groups])[:-1])
        paid = sum(
            min(round(worth * grid), _cheapest_configuration(table, need, grid))
            for worth, table, need in zip(worths.tolist(), own, needs, strict=True)
        )
        earned = np.zeros((len(rows), len(rows)))
        np.add.at(earned, [rows[vertex] for vertex in members], whole)
        return Fraction(paid + _cheapest_assignment(-earned), grid)

    # Any prices prove something, so they may be moved onto a grid, where sums are exact. Most duals are fractions
    # with a small common denominator, whose grid loses nothing. The finest grid loses next to nothing of any others.
    simple = (
        Fraction(price).limit_denominator(10**5) for price in {*prices.ravel().tolist(), *worths.tolist()}
    )
    common = min(lcm(*(price.denominator for price in simple)), _FINEST_GRID)
    return max(0.0, below(max(map(proved, {common, _FINEST_GRID}))))


def _cheapest_assignment(table: Floats) -> int:
    return sum(map(int, table[optimize.linear_sum_assignment(table)].tolist()))


def _cheapest_configuration(prices: Floats, need: int, grid: int) -> int:
    """For each cover time, stand-ins take the slots that the members must leave free before it, and after it."""
    size, slots = prices.shape
    costs = []
    for time in range(need, slots - (size - need) + 1):
        stand_ins = np.full((slots - size, slots), np.inf)
        stand_ins[: time - need, : time - 1] = stand_ins[time - need :, time:] = 0
        costs.append(time * grid + _cheapest_assignment(np.vstack([prices, stand_ins])))
    return min(costs)


_Lines = tuple[Fraction, Fraction, list["_Lines"]]  # R and Q, each times the node's chance, and the children.


def by_tree(instance: Instance, claim: Claim) -> float | str:
    """Given a node's answers, every policy leaves R − τQ functions unfinished at time τ, in expectation."""
    assert claim.slopes is not None
    groups, needs = groups_of(instance), needs_of(instance)
    chances, durations = chances_of(instance), durations_of(instance)
    filters, last = instance.params["goal"] == "filters", instance.params["objective"] == "last"
    members, slopes, denominators = {vertex for group in groups for vertex in group}, list[float](), {1}

    wanted = [len(group) if filters else need for group, need in zip(groups, needs, strict=True)]
    whole = lcm(
        *range(1, len(members) + 1)
    )  # Progress is counted in parts of this, which every need divides.

    def after(lacks: dict[int, int], vertex: int, yes: bool) -> dict[int, int]:
        """The yeses that the vertex's groups lack once it has answered."""
        held = (group for group in lacks if vertex in groups[group])
        return {group: 0 if filters and not yes else lacks[group] - yes for group in held}

    def ways(vertex: int) -> list[tuple[Fraction, bool]]:
        return [(odds, yes) for odds, yes in ((chances[vertex], True), (1 - chances[vertex], False)) if odds]

    def score(lacks: dict[int, int], vertex: int) -> Fraction:
        in_all = sum(whole * lack // wanted[group] for group, lack in lacks.items()) if last else whole
        lengths, gained = wanted if last else lacks, Fraction(0)
        for odds, yes in ways(vertex):
            later = after(lacks, vertex, yes).items()
            gained += odds * sum(whole * (lacks[group] - lack) // lengths[group] for group, lack in later)
        return gained / (max(in_all, 1) * durations[vertex])

    def lines(policy: Policy, lacks: dict[int, int], untested: set[int], chance: Fraction) -> _Lines:
        """`lacks` has the groups that have not ended."""
        heartbeat()
        best, children = Fraction(0), []
        if (
            policy
        ):  # At a leaf, what is unfinished can never finish: the check of the policy has seen to that.
            best = max((score(lacks, vertex) for vertex in untested), default=best)
            slopes.append(float(best))
            vertex, if_yes, if_no = policy
            for odds, yes in ways(vertex):
                rest = {group: lack for group, lack in (lacks | after(lacks, vertex, yes)).items() if lack}
                children.append(lines(if_yes if yes else if_no, rest, untested - {vertex}, chance * odds))
        denominators.update([chance.denominator, (chance * best).denominator])
        return chance * (min(len(lacks), 1) if last else len(lacks)), chance * best, children

    root = lines(claim.policy, dict(enumerate(wanted)), members, Fraction(1))
    if len(slopes) != len(claim.slopes) or not np.allclose(claim.slopes, slopes, rtol=1e-9, atol=0):
        return _WRONG_SLOPE
    unit, times = lcm(*denominators), np.arange(sum(durations)).astype(object)

    def unfinished(node: _Lines) -> np.ndarray:
        heartbeat()
        left, slope, children = node
        own: np.ndarray = np.maximum(
            int(left * unit) - times * int(slope * unit), sum(map(unfinished, children))
        )
        return own

    return below(Fraction(sum(unfinished(root).tolist()), unit))
