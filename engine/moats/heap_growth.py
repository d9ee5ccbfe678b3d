"""The edge addition stage in near-linear time, on a graph, for a `Tally` whose active sets are components.

It follows Hegde, Indyk and Schmidt (2015). What an edge still lacks is split between its two ends, and each end's
part waits in its component's heap. When a part is paid, the edge is tight or the rest is split again. Heaps merge
small into large. Ties are settled by the order of the heaps, so the same way every time.
"""

from heapq import heapify, heappop, heappush
from math import inf

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.moats.growth_record import Growth
from engine.moats.ties import Ties
from engine.tally import Tally


def grow(n: int, u: Ints, v: Ints, cost: Floats, h: Tally, penalty: Floats | None) -> Growth:
    """A component is known by one of its vertices, and the lists below hold its state at that index.

    Invariant: the duals around vertex x add up to offset[x] + its component's clock. The clock reads
    now - base while the component is active, and base while it is not. A part is due when the clock reaches its key.
    """
    tally, test = h.listed(n), h.test
    total = [inf] * n if penalty is None else penalty.tolist()
    active = [bool(total[x] and test(tally[x])) for x in range(n)]
    growth = Growth(
        u.tolist(), v.tolist(), cost.tolist(), np.flatnonzero(active).tolist(), [0.0] * n, [()] * n
    )
    heaps, incident, bounds = _first_parts(n, u, v, cost, np.array(active, dtype=bool))
    # Part 2e is at u[e], and 2e + 1 at v[e].
    end, costs = (
        np.column_stack([u, v]).ravel().tolist(),
        growth.cost,
    )
    steps, y, children = growth.steps, growth.y, growth.children
    leader, name = list(range(n)), list(range(n))
    members: list[list[int] | None] = [None] * n
    offset, base, began, deadline = [0.0] * n, [0.0] * n, [0.0] * n, total.copy()
    stamp = [0] * len(costs)  # A part with an older stamp has been replaced.
    # A vertex that starts inactive has no parts until it is reached.
    untouched = [not flag for flag in active]
    due = [min(heaps[x][0][0] if heaps[x] else inf, total[x]) if active[x] else inf for x in range(n)]
    queue = [(time, x) for x, time in enumerate(due) if time < inf]
    heapify(queue)
    now, relative, beats = 0.0, Ties.RELATIVE, 0

    while queue:
        time, c = heappop(queue)
        if time != due[c]:
            continue
        if not (beats := beats + 1) & 1023:
            heartbeat(2 * len(steps))
        heap = heaps[c]
        while heap and (stamp[(part := heap[0][1]) >> 1] != heap[0][2] or leader[end[part ^ 1]] == c):
            heappop(heap)
        first = heap[0][0] + base[c] if heap else inf
        if deadline[c] <= time + relative * time:
            now = max(now, deadline[c])
            steps.append((now, name[c], total[c]))
            y[name[c]], base[c], active[c], due[c] = now - began[c], now - base[c], False, inf
            continue
        if first <= time:
            if first > now:
                now = first
            heappop(heap)
            edge, here, there = part >> 1, end[part], end[part ^ 1]
            other, clock = leader[there], now - base[c]
            both = active[other]
            far_clock = now - base[other] if both else base[other]
            paid, far_paid = offset[here] + clock, offset[there] + far_clock
            slack = costs[edge] - paid - far_paid
            if slack > relative * now:
                mark = stamp[edge] = stamp[edge] + 1
                share = slack / 2 if both else slack
                heappush(heap, (clock + share, part, mark))
                if not untouched[there]:
                    heappush(heaps[other], (far_clock + slack - share, part ^ 1, mark))
                    if both and now + share < due[other]:
                        due[other] = now + share
                        heappush(queue, (due[other], other))
            else:
                tally[c] += tally[other]
                alive, left = (
                    bool(test(tally[c])),
                    deadline[c] - now + (deadline[other] - now if both else 0.0),
                )
                if part & 1:
                    steps.append((now, edge, name[other], name[c], far_paid, paid, both, True, alive))
                else:
                    steps.append((now, edge, name[c], name[other], paid, far_paid, True, both, alive))
                y[name[c]] = now - began[c]
                if both:
                    y[name[other]] = now - began[other]
                children.append((name[c], name[other]))
                y.append(0.0)

                ours, theirs = members[c] or [c], members[other] or [other]
                if len(ours) < len(theirs):
                    tally[other] = tally[c]
                    c, other, ours, theirs, clock, far_clock = other, c, theirs, ours, far_clock, clock
                shift, heap = far_clock - clock, heaps[c]
                for x in theirs:
                    leader[x] = c
                    offset[x] += shift
                ours += theirs
                for key, part, mark in heaps[other]:
                    if stamp[part >> 1] == mark and leader[end[part ^ 1]] != c:
                        heappush(heap, (key - shift, part, mark))
                members[c], members[other], heaps[other], due[other] = ours, None, _NONE, inf
                name[c], began[c], active[c], active[other] = len(y) - 1, now, alive, False
                base[c], deadline[c] = now - clock if alive else clock, now + left
                total[c] += total[other]

                if untouched[there]:
                    untouched[there] = False
                    for part in incident[bounds[there] : bounds[there + 1]]:
                        if leader[x := end[part ^ 1]] != c:
                            # If the other end has a part, that holds all of the slack, so this one is due at once.
                            share = costs[part >> 1] if untouched[x] else 0.0
                            heappush(heap, (clock + share, part, stamp[part >> 1]))
                if not alive:
                    due[c] = inf
                    continue
            first = heap[0][0] + base[c] if heap else inf
        due[c] = time = first if first < deadline[c] else deadline[c]
        if time < inf:
            heappush(queue, (time, c))

    waiting = [c for c in range(n) if active[c]]
    for c in waiting:
        y[name[c]] = now - began[c]
    if waiting:
        growth.stuck = name[min(waiting, key=lambda c: (len(members[c] or [c]), name[c]))]
    return growth


_NONE: list[tuple[float, int, int]] = []


def _first_parts(
    n: int, u: Ints, v: Ints, cost: Floats, active: Flags
) -> tuple[list[list[tuple[float, int, int]]], list[int], list[int]]:
    """The active vertices' heaps; and the others' parts, those of x lying between bounds[x] and bounds[x + 1]."""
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
