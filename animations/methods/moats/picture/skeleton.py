"""The lines of a drawing that regions follow: all of its edges, or where they cross, as many as do not."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from animations.scenes.scene import Cast
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.late import spatial
from engine.instances.crossings import crossing_pairs, through_a_vertex
from engine.methods.moats.events import EdgeBought
from engine.methods.moats.family import Family
from engine.methods.moats.run import MoatRun, Phase

_NEIGHBOURS = 6  # Where there are too many edges to try, each vertex offers its shortest.
_POINTS_NEIGHBOURS = (
    2  # Among points the edges are not drawn, so more would bend regions for no visible reason.
)


@dataclass(frozen=True)
class Skeleton:
    ends: Ints  # One (u, v) a row.
    middle: Floats  # Off the straight line, if the edge bows out.
    cost: (
        Floats  # NaN where no set pays: for an edge that is built, or a line that only holds a set together.
    )
    around: Ints  # The smallest set that holds both ends, or -1.
    whole: bool  # It has every edge that is drawn, and no two of its lines cross.


def skeleton_of(run: MoatRun, phase: Phase, cast: Cast) -> Skeleton:
    return _chosen(phase.family, cast.xy, *_candidates(run, phase, cast))


def unpaid_skeleton(run: MoatRun, phase: Phase, cast: Cast, family: Family) -> Skeleton:
    """For sets that are only to be outlined, and have paid for nothing."""
    ends, middle, cost, bought, all_offered = _candidates(run, phase, cast)
    return _chosen(family, cast.xy, ends, middle, np.full_like(cost, np.nan), bought, all_offered)


def _chosen(
    family: Family, xy: Floats, ends: Ints, middle: Floats, cost: Floats, bought: Flags, all_offered: bool
) -> Skeleton:
    """Bought edges come first, since regions meet on them; then what holds each set together; then the rest."""
    paths = np.stack([xy[ends[:, 0]], middle, xy[ends[:, 1]]], axis=1)
    length, around = np.hypot(*(paths[:, 2] - paths[:, 0]).T), smallest_around(family, ends)
    pairs, blocked = crossing_pairs(paths), through_a_vertex(paths, xy)
    crossings = np.bincount(pairs.ravel(), minlength=len(ends)) + blocked

    preference = np.lexsort((length, crossings, ~bought))
    holding, extra = _holding_together(family, xy, ends, around, preference)
    taken, rivals = bought | holding, defaultdict[int, list[int]](list)
    for first, second in pairs.tolist():
        rivals[first].append(second)
        rivals[second].append(first)
    for line in np.argsort(length, kind="stable").tolist():
        if not (taken[line] or blocked[line] or any(taken[rival] for rival in rivals[line])):
            taken[line] = True

    bridges = np.stack([xy[extra[:, 0]], xy[extra].mean(axis=1), xy[extra[:, 1]]], axis=1)
    whole = all_offered and not crossings.any()
    if whole and len(extra):
        whole = not (
            len(crossing_pairs(np.concatenate([paths, bridges]))) or through_a_vertex(bridges, xy).any()
        )
    return Skeleton(
        np.concatenate([ends[taken], extra]),
        np.concatenate([middle[taken], bridges[:, 1]]),
        np.append(cost[taken], np.full(len(extra), np.nan)),
        np.append(around[taken], smallest_around(family, extra)),
        whole,
    )


def smallest_around(family: Family, ends: Ints) -> Ints:
    if not len(ends):
        return np.zeros(0, dtype=np.intp)
    low, high = np.sort(family.place[ends], axis=1).T
    around = np.full(len(ends), -1)
    for index in np.flatnonzero(family.size > 1)[::-1].tolist():
        around[(low >= family.start[index]) & (high < family.start[index] + family.size[index])] = index
    return around


def _candidates(run: MoatRun, phase: Phase, cast: Cast) -> tuple[Ints, Floats, Floats, Flags, bool]:
    """Their ends, middles and costs, which are bought, and whether they are all the edges that are drawn."""
    instance, xy = run.case, cast.xy
    links = [event.link for _, event in run.steps_of(phase) if isinstance(event, EdgeBought)]
    if instance.edges is None:
        wanted = {(min(link.u, link.v), max(link.u, link.v)) for link in links}
        ends = np.array(sorted(wanted | _near_pairs(xy)), dtype=np.intp).reshape(-1, 2)
        bought = np.array([(u, v) in wanted for u, v in ends.tolist()], dtype=bool)
        cost = instance.lengths(ends[:, 0], ends[:, 1])
        return ends, xy[ends].mean(axis=1), cost, bought, True

    graph, bought = cast.graph, np.zeros(len(cast.graph), dtype=bool)
    bought[[link.index for link in links if link.index is not None]] = True
    cost = instance.costs.copy()
    cost[list(phase.unavailable)] = np.nan
    proper = graph[:, 0] != graph[:, 1]
    clear = ~cast.faint
    if instance.is_point_set or len(graph) > _NEIGHBOURS * instance.n:
        clear = _among_the_shortest(graph, xy, _POINTS_NEIGHBOURS if instance.is_point_set else _NEIGHBOURS)
    edge = np.flatnonzero(proper & (bought | np.isnan(cost) | clear))
    return (
        graph[edge],
        cast.bend_points(edge),
        cost[edge],
        bought[edge],
        instance.is_point_set or len(edge) == proper.sum(),
    )


def _near_pairs(xy: Floats) -> set[tuple[int, int]]:
    if len(xy) < 2:
        return set()
    nearest = spatial.KDTree(xy).query(xy, min(len(xy), _POINTS_NEIGHBOURS + 1))[1].tolist()
    return {(min(u, v), max(u, v)) for u, row in enumerate(nearest) for v in row if u != v}


def _among_the_shortest(graph: Ints, xy: Floats, few: int) -> Flags:
    """The edges that are, as drawn, among the shortest few at one of their ends."""
    length, end = np.repeat(np.hypot(*(xy[graph[:, 0]] - xy[graph[:, 1]]).T), 2), graph.ravel()
    order = np.lexsort((length, end))
    rank = np.empty(len(end), dtype=np.intp)
    rank[order] = np.arange(len(end)) - np.searchsorted(end[order], end[order])
    return rank.reshape(-1, 2).min(axis=1) < few


def _holding_together(
    family: Family, xy: Floats, ends: Ints, around: Ints, preference: Ints
) -> tuple[Flags, Ints]:
    """Edges that join each set's children to one another; and pairs of vertices that do, where no edge does."""
    within: defaultdict[int, list[int]] = defaultdict(list)
    for line in preference.tolist():
        within[int(around[line])].append(line)
    holding, extra, part = np.zeros(len(ends), dtype=bool), [], np.arange(len(xy))
    for index in np.flatnonzero(family.size > 1).tolist():
        for line in within[index]:
            first, second = part[ends[line]]
            if first != second:
                holding[line], part[part == second] = True, first
        members = family.members(index)
        while not (joined := part[members] == part[members[0]]).all():
            near, far = members[joined], members[~joined]
            distance = np.linalg.norm(xy[near, None] - xy[None, far], axis=2)
            row, column = np.unravel_index(distance.argmin(), distance.shape)
            extra.append((near[row], far[column]))
            part[part == part[far[column]]] = part[members[0]]
    return holding, np.array(extra, dtype=np.intp).reshape(-1, 2)
