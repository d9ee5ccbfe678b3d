"""Two exact searches that count components as the definition does, and not as the algorithms do.

The algorithm on bags promises which vertices will end up together; this follows which really are joined.
The algorithm on intervals chooses separators; this keeps or removes each interval.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf

import numpy as np

from engine.basics.progress import heartbeat

# A set of vertices is the bits of a number. Of the vertices still to come that the finished part touches, a table
# goes by which are removed, and then by which groups of two or more of the others that part joins.
Groups = frozenset[int]
Scores = dict[int, int]  # For a number of removals, the most finished components.
Table = dict[int, dict[Groups, Scores]]


def most_by_elimination(
    order: Sequence[int], edges: Iterable[tuple[int, int]], forbidden: set[int], budget: int
) -> int:
    """Finishes the vertices one at a time. Each edge is a table, and so is each finished part."""
    place = {vertex: index for index, vertex in enumerate(order)}
    barred = sum(1 << place[vertex] for vertex in forbidden if vertex in place)
    waiting: defaultdict[int, list[tuple[int, Table]]] = defaultdict(list)

    def put(scope: int, table: Table) -> None:
        """It waits for the first of its vertices, whose bit is the lowest."""
        waiting[scope & -scope].append((scope, table))

    for u, v in {(min(place[u], place[v]), max(place[u], place[v])) for u, v in edges}:
        first, second = 1 << u, 1 << v
        both = first | second
        table: Table = {gone: {frozenset(): {0: 0}} for gone in (first, second, both) if not gone & barred}
        put(both, table | {0: {frozenset([both]): {0: 0}}})
    for vertex in (1 << index for index in range(len(order))):
        alone: Table = {gone: {frozenset(): {0: 0}} for gone in (0, vertex) if not gone & barred}
        scope, table = _product([(vertex, alone), *waiting.pop(vertex, ())], budget)
        put(scope & ~vertex, _finished(table, vertex))
    return max(_product(waiting[0], budget)[1][0][frozenset()].values())


def _product(tables: list[tuple[int, Table]], budget: int) -> tuple[int, Table]:
    (scope, table), *others = sorted(tables, key=lambda each: len(each[1]))
    for other_scope, other in others:
        shared, agreeing = scope & other_scope, defaultdict(list)
        for gone, rows in other.items():
            agreeing[gone & shared].append((gone, rows))
        product: Table = {}
        for gone, rows in table.items():
            for other_gone, other_rows in agreeing[gone & shared]:
                if (room := budget - (gone | other_gone).bit_count()) >= 0:
                    product[gone | other_gone] = _combined(rows, other_rows, room)
        scope, table = scope | other_scope, product
    return scope, table


def _combined(rows: dict[Groups, Scores], others: dict[Groups, Scores], room: int) -> dict[Groups, Scores]:
    combined: dict[Groups, Scores] = {}
    heartbeat()
    cheapest_first = sorted(
        ((min(more), other, more) for other, more in others.items()), key=lambda row: row[0]
    )
    for groups, scores in rows.items():
        spare = room - min(scores)
        for fewest, other, more in cheapest_first:
            if fewest > spare:
                break
            best = combined.setdefault(_merged(groups, other), {})
            for used, found in scores.items():
                for also_used, also_found in more.items():
                    if (total := used + also_used) <= room and best.get(total, -1) < found + also_found:
                        best[total] = found + also_found
    return combined


def _merged(groups: Groups, others: Groups) -> Groups:
    merged = list(groups)
    for joined in others:
        apart = []
        for group in merged:
            if group & joined:
                joined |= group
            else:
                apart.append(group)
        merged = [*apart, joined]
    return frozenset(merged)


def _finished(table: Table, vertex: int) -> Table:
    """A vertex that stays, and is joined to none that is still to come, finishes its component."""
    result: Table = {}
    for gone, rows in table.items():
        removed = bool(gone & vertex)
        for groups, scores in rows.items():
            ends = not removed and not any(group & vertex for group in groups)
            rest = frozenset(group & ~vertex for group in groups if (group & ~vertex).bit_count() > 1)
            best = result.setdefault(gone & ~vertex, {}).setdefault(rest, {})
            for used, found in scores.items():
                best[used + removed] = max(best.get(used + removed, 0), found + ends)
    return {gone: _worthwhile(rows) for gone, rows in result.items()}


def _worthwhile(rows: dict[Groups, Scores]) -> dict[Groups, Scores]:
    """Without the scores that fewer removals match."""
    kept: dict[Groups, Scores] = {}
    for groups, scores in rows.items():
        record, kept[groups] = -1, {}
        for used in sorted(scores):
            if scores[used] > record:
                record = kept[groups][used] = scores[used]
    return kept


def most_by_sweeping(starts: list[float], ends: list[float], budget: int) -> int:
    """From left to right. A kept interval begins a component if no kept one before it reaches its start."""
    nothing = np.full(budget + 1, -inf)
    by_reach = {-inf: np.zeros(budget + 1)}  # The most components, with at most 0, 1, 2, ... removals.
    for start, end in sorted(zip(starts, ends, strict=True)):
        heartbeat()
        after: dict[float, np.ndarray] = {}
        for reach, most in by_reach.items():
            is_new = reach < start
            if_kept = max(reach, end), most + is_new
            if_removed = -inf if is_new else reach, np.append(-inf, most[:-1])
            for further, found in (if_kept, if_removed):
                after[further] = np.maximum(after.get(further, nothing), found)
        by_reach = after
    return int(max(most[-1] for most in by_reach.values()))
