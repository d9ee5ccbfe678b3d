"""The edge addition stage in near-linear time, on a graph, for a `Tally` whose active sets are components.

It follows Hegde, Indyk and Schmidt (2015). What an edge still lacks is split between its two ends, and each end's
part waits in its component's heap. When a part is paid, the edge is tight or the rest is split again. Heaps merge
small into large. Ties are settled by the order of the heaps, so the same way every time.
"""

from dataclasses import dataclass
from heapq import heappop, heappush
from math import inf

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.methods.moats.algorithm.growth_record import Exhaustion, Growth, Merge
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.functions import Tally

# The clock reading at which it is paid; its side; and its edge's stamp then. A plain tuple, for the heap's sake.
# Edge e has two sides: 2e at its first end, and 2e + 1 at its second.
Part = tuple[float, int, int]


@dataclass(slots=True, eq=False)
class _Component:
    """Invariant: the duals around a member add up to its offset plus the component's clock."""

    leader: int  # The member that stands for it in the queue.
    set: int  # Its number in the laminar family.
    members: list[int]
    parts: list[Part]  # A heap.
    weight: int
    penalty: float
    active: bool
    deadline: float  # When its penalty will run out.
    began: float = 0.0
    base: float = (
        0.0  # While it is active, the time at which its clock read 0. Otherwise, the reading itself.
    )
    due: float = inf  # Its one entry in the queue that is not stale.

    def clock(self, now: float) -> float:
        return now - self.base if self.active else self.base


def grow(n: int, u: Ints, v: Ints, cost: Floats, h: Tally, penalty: Floats | None, spared: int = 0) -> Growth:
    """Until no set is active, or only `spared` are."""
    return _Moats(n, u, v, cost, h, penalty).grow(spared)


class _Moats:
    def __init__(self, n: int, u: Ints, v: Ints, cost: Floats, h: Tally, penalty: Floats | None) -> None:
        weights, penalties = h.listed(n), [inf] * n if penalty is None else penalty.tolist()
        active = [bool(penalties[x] and h.test(weights[x])) for x in range(n)]
        heaps, self.idle_sides, self.idle_from = _first_parts(n, u, v, cost, np.array(active, dtype=bool))
        self.led_by = [
            _Component(x, x, [x], heaps[x], weights[x], penalties[x], active[x], penalties[x])
            for x in range(n)
        ]
        self.component_of = self.led_by.copy()
        self.offset = [0.0] * n
        self.untouched = [
            not flag for flag in active
        ]  # A vertex that starts inactive has no parts until reached.
        self.vertex_at: list[int] = np.column_stack([u, v]).ravel().tolist()  # For each side.
        self.stamp = [0] * len(cost)  # For each edge. A part with an older stamp has been replaced.
        self.queue: list[tuple[float, int]] = []  # When each active component is due, with its leader.
        self.now, self.test, self.active_count = 0.0, h.test, sum(active)
        self.record = Growth(
            u.tolist(), v.tolist(), cost.tolist(), np.flatnonzero(active).tolist(), [0.0] * n, [()] * n
        )

    def grow(self, spared: int) -> Growth:
        for component in self.led_by:
            self._schedule(component)
        turns = 0
        while self.queue and self.active_count > spared:
            time, leader = heappop(self.queue)
            component = self.led_by[leader]
            if time != component.due:
                continue
            turns += 1
            if turns % 1024 == 0:
                heartbeat(2 * len(self.record.steps))
            paid_at = self._next_payment(component)
            if component.deadline <= time + Ties.RELATIVE * time:
                self._exhaust(component)
            elif paid_at <= time:
                if paid_at > self.now:
                    self.now = paid_at
                component = self._pay(component, heappop(component.parts)[1])
            self._schedule(component)

        left = [component for component in self.led_by if component.active]
        for component in left:
            self._close_moat(component)
        if len(left) > spared:
            self.record.stuck = min(left, key=lambda each: (len(each.members), each.set)).set
        return self.record

    def _schedule(self, component: _Component) -> None:
        due = component.deadline if component.active else inf
        if component.active and component.parts:
            due = min(due, component.parts[0][0] + component.base)
        component.due = due
        if due < inf:
            heappush(self.queue, (due, component.leader))

    def _next_payment(self, component: _Component) -> float:
        """When its first part is paid. On the way, drops those that were replaced or no longer leave it."""
        parts = component.parts
        while parts:
            reading, side, stamp = parts[0]
            if (
                stamp == self.stamp[side >> 1]
                and self.component_of[self.vertex_at[side ^ 1]] is not component
            ):
                return reading + component.base
            heappop(parts)
        return inf

    def _close_moat(self, component: _Component) -> None:
        self.record.y[component.set] = self.now - component.began

    def _exhaust(self, component: _Component) -> None:
        self.now = max(self.now, component.deadline)
        self.record.steps.append(Exhaustion(self.now, component.set, component.penalty))
        self._close_moat(component)
        component.base, component.active = component.clock(self.now), False
        self.active_count -= 1

    def _pay(self, near: _Component, side: int) -> _Component:
        """This side's part is paid, so its edge is tight or is split again. Returns the component that holds it."""
        now, edge, there = self.now, side >> 1, self.vertex_at[side ^ 1]
        far = self.component_of[there]
        clock, far_clock = near.clock(now), far.clock(now)
        paid, far_paid = self.offset[self.vertex_at[side]] + clock, self.offset[there] + far_clock
        slack = self.record.cost[edge] - paid - far_paid

        if slack <= Ties.RELATIVE * now:
            sets, payments, paying = (near.set, far.set), (paid, far_paid), (True, far.active)
            if side & 1:  # An event has the edge's first end first.
                sets, payments, paying = sets[::-1], payments[::-1], paying[::-1]
            merged = self._merge(near, far)
            self.record.steps.append(Merge(now, edge, sets, payments, paying, merged.active))
            if self.untouched[there]:
                self._give_parts(there, clock if merged is near else far_clock)
            return merged

        stamp = self.stamp[edge] = self.stamp[edge] + 1
        share = slack / 2 if far.active else slack
        heappush(near.parts, (clock + share, side, stamp))
        if not self.untouched[there]:
            heappush(far.parts, (far_clock + slack - share, side ^ 1, stamp))
            if far.active and now + share < far.due:
                far.due = now + share
                heappush(self.queue, (far.due, far.leader))
        return near

    def _merge(self, near: _Component, far: _Component) -> _Component:
        """The larger takes in the smaller, and becomes a new set."""
        now, component_of, offset = self.now, self.component_of, self.offset
        penalty_left = near.deadline - now
        self._close_moat(near)
        if far.active:
            penalty_left += far.deadline - now
            self._close_moat(far)
        self.record.children.append((near.set, far.set))
        self.record.y.append(0.0)

        large, small = (far, near) if len(near.members) < len(far.members) else (near, far)
        clock = large.clock(now)
        shift = small.clock(now) - clock
        for vertex in small.members:
            component_of[vertex] = large
            offset[vertex] += shift
        for reading, side, stamp in small.parts:
            if stamp == self.stamp[side >> 1] and component_of[self.vertex_at[side ^ 1]] is not large:
                heappush(large.parts, (reading - shift, side, stamp))
        large.members += small.members
        large.weight += small.weight
        large.penalty += small.penalty
        large.set, large.began, large.deadline = len(self.record.y) - 1, now, now + penalty_left
        self.active_count -= 1 + far.active
        large.active = bool(self.test(large.weight))
        self.active_count += large.active
        large.base = now - clock if large.active else clock
        small.active, small.due = False, inf
        small.members.clear()
        small.parts.clear()
        return large

    def _give_parts(self, vertex: int, clock: float) -> None:
        """To a vertex that is reached for the first time."""
        self.untouched[vertex] = False
        component = self.component_of[vertex]
        for side in self.idle_sides[self.idle_from[vertex] : self.idle_from[vertex + 1]]:
            other = self.vertex_at[side ^ 1]
            if self.component_of[other] is not component:
                # If the other end has a part, that holds all of the slack, so this one is due at once.
                share = self.record.cost[side >> 1] if self.untouched[other] else 0.0
                heappush(component.parts, (clock + share, side, self.stamp[side >> 1]))


def _first_parts(
    n: int, u: Ints, v: Ints, cost: Floats, active: Flags
) -> tuple[list[list[Part]], list[int], list[int]]:
    """The active vertices' heaps; and the other vertices' sides in order, with where each vertex's begin."""
    here, there = np.column_stack([u, v]).ravel(), np.column_stack([v, u]).ravel()
    keys, vertices = np.repeat(cost, 2) / (1 + active[there]), np.arange(n + 1)
    parts = np.flatnonzero(active[here])
    parts = parts[np.argsort(keys[parts], kind="stable")]
    parts = parts[np.argsort(here[parts], kind="stable")]
    entries = list(zip(keys[parts].tolist(), parts.tolist(), [0] * len(parts), strict=True))
    cuts = np.searchsorted(here[parts], vertices).tolist()
    idle = np.flatnonzero(~active[here])
    idle = idle[np.argsort(here[idle], kind="stable")]
    heaps = [entries[cuts[x] : cuts[x + 1]] for x in range(n)]  # A sorted list is a heap.
    return heaps, idle.tolist(), np.searchsorted(here[idle], vertices).tolist()
