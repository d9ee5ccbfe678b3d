"""One sentence for each step."""

from collections.abc import Mapping
from typing import Any

from animations.methods.trees.phrases import Phrases, groups, share, share_sum, shares_apart, shown_flow
from animations.scenes.groups import group_name
from animations.scenes.narrator import Script
from engine.basics.wording import count
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.levels import longest_tour, sample_count
from engine.methods.trees.algorithm.orienteering import rounds


def _began(_: e.Began, tell: Phrases) -> str:
    root, many = tell.instance.name(tell.task.root), len(tell.task.groups)
    if not many:
        return f"There are no groups, so the root {root} is all that is needed."
    whom = "the group" if many == 1 else f"each of the {many} groups"
    if tell.run.is_walk:
        return f"A walk starts at {root}, and {whom} pays the distance walked until it has the members that it needs."
    return f"The tree must join the root {root} to as many members of {whom} as it needs."


def _covering(event: object, tell: Phrases) -> str:
    covered = tell.newly_covered(event)
    return f", which covers {groups(covered)}" if covered else ""


def _gathered(event: e.Gathered, tell: Phrases) -> str:
    return f"The walk first visits {tell.several(event.stops)}, at distance 0{_covering(event, tell)}."


def _spanned(_: e.Spanned, tell: Phrases) -> str:
    if tell.tree.most_stretched is None:
        return (
            "The linear program lives on the minimum spanning tree, which here lengthens no distance, so "
            "its stretch is D = 1."
        )
    u, v = map(tell.instance.name, tell.tree.most_stretched)
    return (
        f"The linear program lives on the minimum spanning tree, whose worst detour is that for {u}–{v}, "
        f"so its stretch is D {tell.stretch()}."
    )


def _violated(event: e.Violated, tell: Phrases) -> str:
    cut, level = event.cuts[0], tell.after(event).fractional
    assert level
    carried, asked = shares_apart(level.carried(cut), level.asked(cut))
    if carried == share(level.carried(cut)) and (level.carried(cut) or (cut.edges and cut.lack > 1)):
        carried = share_sum(tell.cut_terms(cut, level))
    where = f"At budget {tell.number(tell.run.budgets[cut.level])}, " if tell.run.is_walk else ""
    which = (
        "the only violated cut" if len(event.cuts) == 1 else f"the worst of {len(event.cuts):,} violated cuts"
    )
    return f"{where}{tell.cut_demand(cut)}, but this cut carries {carried} < {asked}: it is {which}."


def _solved(event: e.Solved, tell: Phrases) -> str:
    start = f"With {count(event.rows, 'cut')} the LP's value is {tell.number(event.value)}"
    if not event.final:
        return f"{start}; the more x an edge has, the wider its band."
    if tell.tree.stretch == 1:
        return f"{start}, and no cut is violated any more: that is the lower bound."
    return (
        f"{start}, and no cut is violated any more; divided by D it gives the lower bound "
        f"{tell.number(event.bound)}."
    )


def _level(event: e.LevelBegan, tell: Phrases) -> str:
    budget, level = tell.number(tell.run.budgets[event.level]), tell.run.fractional[event.level]
    if event.again:
        return f"Some group is still uncovered, so the last level, with budget {budget}, is rounded again."
    start = f"Level {event.level + 1} has a budget of {budget}"
    if not any(level.x[edge] for edge in tell.tree.edges):
        return f"{start}, of which the LP uses nothing."
    good = [group for group in tell.task.uncovered(tell.counted(tell.after(event))) if level.y[group] >= 0.5]
    if not good:
        return f"{start}, within which the LP covers no waiting group even by half."
    return f"{start}, within which the LP covers {groups(good)} at least by half."


def _fixed(event: e.Fixed, tell: Phrases) -> str:
    if not event.edges:
        return f"No edge reaches the threshold x ≥ {tell.threshold}, so none is fixed."
    start = f"The threshold x ≥ {tell.threshold} fixes {tell.tree_edges(event.edges)}"
    if tell.run.is_walk:
        return f"{start}."
    if left := tell.task.uncovered(tell.counted(tell.after(event))):
        return f"{start}, for {tell.number(event.cost)}, and leaves {groups(left)} uncovered."
    return f"{start}, for {tell.number(event.cost)}; that covers every group, so no sample is needed."


def _routed(event: e.Routed, tell: Phrases) -> str:
    flow = shown_flow(event.flows)
    members = tell.several([member for member, _ in flow.into], "member")
    return (
        f"{group_name(flow.group)} lacks {flow.lack}, and along the other edges a flow of {share(flow.value)} "
        f"reaches {members}; with z = {tell.scale}x, a sample gains on average at least "
        f"{share(tell.scale * flow.value)} of them."
    )


def _sampled(event: e.Sampled, tell: Phrases) -> str:
    name = f"Sample {event.number}"
    if tell.run.is_walk:
        name += f" of {sample_count(tell.task.largest_group)}"
    if not event.drawn:
        return f"{name} draws no edge: every coin says no."
    if not event.new:
        return f"{name} draws only {tell.tree_edges(event.drawn)}, which the tree has already."
    start = f"{name} spreads from the root and adds {tell.tree_edges(event.new)}"
    if tell.run.is_walk:
        return f"{start} to this level's tree."
    weight = tell.number(tell.tree.weight(event.new))
    outcome = _covering(event, tell) or ", which covers no further group"
    return f"{start}, for {weight}{outcome}."


def _rejected(event: e.Rejected, tell: Phrases) -> str:
    length, limit = tell.number.apart(event.length, event.limit)
    budgets = int(longest_tour(tell.task.largest_group))
    return f"The tour round this tree is too long, {length} > {limit} or about {budgets} budgets, so it is not walked."


def _toured(event: e.Toured, tell: Phrases) -> str:
    if not event.stops:
        return "No vertex of this level's tree helps a waiting group, so the walk stays where it is."
    return (
        f"Depth first, and skipping what helps no group, the walk visits {tell.path(event.stops)} "
        f"by time {tell.number(event.clock)}{_covering(event, tell)}."
    )


def _budgeted(event: e.Budgeted, tell: Phrases) -> str:
    budget, most = tell.number(event.budget), rounds(tell.task.largest_need)
    if tell.before(event).budget is None and not event.doublings:
        return f"The first budget is the root's least distance, {budget}, and each budget allows up to {most} paths."
    doubles = "doubles" if event.doublings == 1 else f"doubles {event.doublings} times,"
    if event.exhausted:
        return f"The last budget has had its {most} paths, so it {doubles} to {budget}."
    last = tell.number(event.budget / 2)
    return f"No path within {last} gains anything, so the budget {doubles} to {budget}."


def _path(event: e.PathTaken, tell: Phrases) -> str:
    score = share_sum([(1, new / lacked) for _, new, lacked in event.gains])
    return (
        f"The best path within {tell.number(event.budget)} visits {tell.path(event.stops)}, "
        f"has length {tell.number(event.length)} and scores {score}{_covering(event, tell)}."
    )


def _returned(event: e.Returned, tell: Phrases) -> str:
    waiting = tell.task.uncovered(tell.counted(tell.after(event)))
    wait = "waits" if len(waiting) == 1 else "wait"
    return f"The walk is back at the root at time {tell.number(event.clock)}, while {groups(waiting)} still {wait}."


def _shortcut(event: e.Shortcut, tell: Phrases) -> str:
    before, after = tell.number.apart(event.before, event.cost)
    start = "The walk now goes straight from each path's end to the next path's first stop"
    if before == after:
        return f"{start}, which here saves nothing."
    return f"{start}, and the cost falls from {before} to {after}."


_SCRIPT: Script = {
    e.Began: (_began, "Start"),
    e.Gathered: (_gathered, "Distance 0"),
    e.Spanned: (_spanned, "Spanning tree"),
    e.Violated: (_violated, lambda event, _: f"{count(len(event.cuts), 'violated cut')}"),
    e.Solved: (_solved, lambda event, tell: f"LP value {tell.number(event.value)}"),
    e.LevelBegan: (_level, lambda event, _: f"Level {event.level + 1}"),
    e.Fixed: (_fixed, lambda event, _: f"Fix {count(len(event.edges), 'edge')}"),
    e.Routed: (_routed, "Flows"),
    e.Sampled: (_sampled, lambda event, _: f"Sample {event.number}"),
    e.Rejected: (_rejected, "Reject the tour"),
    e.Toured: (_toured, lambda event, _: f"Visit {count(len(event.stops), 'vertex')}"),
    e.Budgeted: (_budgeted, lambda event, tell: f"Budget {tell.number(event.budget)}"),
    e.PathTaken: (_path, lambda event, tell: f"Path to {tell.instance.name(event.stops[-1])}"),
    e.Returned: (_returned, "Back to the root"),
    e.Shortcut: (_shortcut, "Skip the returns"),
}


class TreeNarrator(Phrases):
    script = _SCRIPT

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        rows = []
        if self.run.is_walk:
            times = (f"{group_name(group)} {time:.10g}" for group, time in enumerate(self.run.cover_times))
            rows += [["Order", ", ".join(result["order"])], ["Cover times", ", ".join(times) or "none"]]
        if self.run.tree:
            rows += [
                ["LP on the tree", f"{self.run.lp_value:.10g}"],
                ["Stretch D", f"{self.tree.stretch:.10g}"],
            ]
        return [rows]
