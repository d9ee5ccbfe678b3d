"""The edge addition stage in near-linear time, on a graph, for a `Tally` whose active sets are components.

It follows Hegde, Indyk and Schmidt (2015). What an edge still lacks is split between its two ends, and each end's
part waits in its component's heap. When a part is paid, the edge is tight or the rest is split again. Heaps merge
small into large. Ties are settled by the order of the heaps, so the same way every time.

A large run mostly waits for memory. So numbers are kept in packed arrays, and a vertex gets its component and its
parts only when something first happens to it.
"""

from dataclasses import dataclass
from heapq import heappop, heappush
from math import inf

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints, packed_floats, packed_ints
from engine.basics.progress import heartbeat
from engine.methods.moats.algorithm.agenda import Agenda
from engine.methods.moats.algorithm.edge_parts import FirstParts, Overdue, fields_of, part_of
from engine.methods.moats.algorithm.growth_record import NO_EDGE, STEP, Growth, step_row
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.functions import Tally


@dataclass(slots=True, eq=False)
class _Component:
    """Invariant: the duals around a member add up to its offset plus the component's clock."""

    leader: int  # The member that stands for it.
    set: int  # Its number in the laminar family.
    members: list[int]
    parts: list[bytes]  # A heap.
    weight: int
    penalty: float
    active: bool
    deadline: float  # When its penalty will run out.
    began: float = 0.0
    # While it is active, the time at which its clock read 0. Otherwise, the reading itself.
    base: float = 0.0


def grow(n: int, u: Ints, v: Ints, cost: Floats, h: Tally, penalty: Floats | None, spared: int = 0) -> Growth:
    """Until no set is active, or only `spared` are."""
    penalties = np.full(n, inf) if penalty is None else penalty
    active = (penalties > 0) & np.array([h.test(weight) for weight in h.listed(n)], dtype=bool)
    moats = _Moats(u, v, cost, h, penalties, active)
    stuck = moats.grow(spared)
    steps = np.frombuffer(moats.steps, STEP)
    return Growth(u, v, cost, np.flatnonzero(active).tolist(), np.array(moats.y), steps, stuck)


class _Moats:
    def __init__(self, u: Ints, v: Ints, cost: Floats, h: Tally, penalties: Floats, active: Flags) -> None:
        n = len(active)
        self.weights, self.penalties, self.test = h.listed(n), packed_floats(penalties), h.test
        self.first_parts, self.cost = FirstParts(u, v, cost, active), packed_floats(cost)
        self.agenda = Agenda(np.where(active, np.minimum(penalties, self.first_parts.least_reading), inf))
        self.led_by: list[_Component | None] = [None] * n
        self.leader_of, self.offset = packed_ints(np.arange(n)), packed_floats(np.zeros(n))
        # A vertex that starts inactive has no parts until it is reached.
        self.untouched = bytearray((~active).tobytes())
        self.stamp = packed_ints(np.zeros_like(u))  # A part with an older stamp than its edge was replaced.
        self.vertex_at = packed_ints(np.column_stack([u, v]).ravel())  # For each side.
        self.now, self.active_count = 0.0, int(active.sum())
        self.y, self.steps = packed_floats(np.zeros(n)), bytearray()

    def grow(self, spared: int) -> int | None:
        led_by, leader_of, stamps, schedule = self.led_by, self.leader_of, self.stamp, self.agenda.set
        for turn, (time, leader) in enumerate(self.agenda, start=1):
            if self.active_count <= spared:
                break
            if turn % 1024 == 0:
                heartbeat(2 * len(self.steps) // STEP.itemsize)
            component = led_by[leader] or self._alone(leader)

            # Parts that were replaced, or no longer leave the component, are dropped as they come up.
            parts, paid_at = component.parts, inf
            while parts:
                reading, side, stamp, there = fields_of(parts[0])
                if leader_of[there] != leader and stamp == stamps[side >> 1]:
                    paid_at = reading + component.base
                    break
                heappop(parts)

            if component.deadline <= time + Ties.RELATIVE * time:
                self._exhaust(component)
            elif paid_at <= time:
                if paid_at > self.now:
                    self.now = paid_at
                component = self._pay(component, heappop(parts))

            due = inf
            if component.active:
                due, parts = component.deadline, component.parts
                if parts and (paid_at := fields_of(parts[0])[0] + component.base) < due:
                    due = paid_at
            schedule(component.leader, due)
        return self._finish(spared)

    def _finish(self, spared: int) -> int | None:
        """Closes the moats that are still open. Gives the smallest set that is stuck, if any is."""
        if not self.active_count:
            return None
        leaders = (x for x, leader in enumerate(self.leader_of) if x == leader and not self.untouched[x])
        left = [each for x in leaders if (each := self.led_by[x] or self._alone(x)).active]
        for component in left:
            self.y[component.set] = self.now - component.began
        return min(left, key=lambda each: (len(each.members), each.set)).set if len(left) > spared else None

    def _alone(self, x: int) -> _Component:
        """The component of a vertex to which nothing has happened yet."""
        active, penalty = not self.untouched[x], self.penalties[x]
        parts = sorted(self.first_parts.at(x)) if active else []  # A sorted list is a heap.
        component = self.led_by[x] = _Component(x, x, [x], parts, self.weights[x], penalty, active, penalty)
        return component

    def _exhaust(self, component: _Component) -> None:
        now = self.now = max(self.now, component.deadline)
        self.steps += step_row(now, NO_EDGE, component.set, 0, component.penalty, 0.0, False, False, False)
        self.y[component.set] = now - component.began
        component.base, component.active = now - component.base, False
        self.active_count -= 1

    def _pay(self, near: _Component, part: bytes) -> _Component:
        """The part is paid, so its edge is tight or is split again. Returns the component that holds it."""
        _, side, stamp, there = fields_of(part)
        now, edge, here = self.now, side >> 1, self.vertex_at[side]
        far = self.led_by[self.leader_of[there]] or self._alone(there)
        clock, far_clock = now - near.base, now - far.base if far.active else far.base
        paid, far_paid = self.offset[here] + clock, self.offset[there] + far_clock
        slack = self.cost[edge] - paid - far_paid

        if slack <= Ties.RELATIVE * now:
            if side & 1:  # An event has the edge's first end first.
                ends = far.set, near.set, far_paid, paid, far.active, True
            else:
                ends = near.set, far.set, paid, far_paid, True, far.active
            merged = self._merge(near, far, clock, far_clock)
            self.steps += step_row(now, edge, *ends, merged.active)
            if self.untouched[there]:
                self._give_parts(there, merged, clock if merged is near else far_clock)
            return merged

        stamp = self.stamp[edge] = stamp + 1
        share = slack / 2 if far.active else slack
        heappush(near.parts, part_of(clock + share, side, stamp, there))
        if not self.untouched[there]:
            heappush(far.parts, part_of(far_clock + slack - share, side ^ 1, stamp, here))
            if far.active and now + share < self.agenda.due[far.leader]:
                self.agenda.set(far.leader, now + share)
        return near

    def _merge(self, near: _Component, far: _Component, near_clock: float, far_clock: float) -> _Component:
        """The larger takes in the smaller, and becomes a new set."""
        now, y, leader_of, offset, stamps = self.now, self.y, self.leader_of, self.offset, self.stamp
        penalty_left = near.deadline - now
        y[near.set] = now - near.began
        if far.active:
            penalty_left += far.deadline - now
            y[far.set] = now - far.began
            self.active_count -= 1

        if len(near.members) < len(far.members):
            large, small, clock, shift = far, near, far_clock, near_clock - far_clock
        else:
            large, small, clock, shift = near, far, near_clock, far_clock - near_clock
        leader, parts = large.leader, large.parts
        for vertex in small.members:
            leader_of[vertex] = leader
            offset[vertex] += shift
        for part in small.parts:
            reading, side, stamp, there = fields_of(part)
            if leader_of[there] != leader and stamp == stamps[side >> 1]:
                if shift:
                    part = part_of(reading - shift, side, stamp, there)
                heappush(parts, Overdue(part) if reading < shift else part)
        self.led_by[small.leader], self.agenda.due[small.leader] = None, inf

        large.members += small.members
        large.weight += small.weight
        large.penalty += small.penalty
        large.set, large.began, large.deadline = len(y), now, now + penalty_left
        y.append(0.0)
        if self.test(large.weight):
            large.active, large.base = True, now - clock
        else:
            large.active, large.base = False, clock
            self.active_count -= 1
        return large

    def _give_parts(self, vertex: int, component: _Component, clock: float) -> None:
        """To a vertex that is reached for the first time."""
        self.untouched[vertex] = False
        for cost, side, _, there in map(fields_of, self.first_parts.at(vertex)):
            if self.leader_of[there] != component.leader:
                # If the other end has a part, that holds all of the slack, so this one is due at once.
                share = cost if self.untouched[there] else 0.0
                heappush(component.parts, part_of(clock + share, side, self.stamp[side >> 1], there))
