"""Sentences for the steps with no moats in them: relaxations, shortcuts, tours and penalties."""

from animations.methods.moats.sentences.teller import Teller
from animations.scenes.narrator import Script
from engine.basics.wording import count
from engine.instances.instance import total_cost
from engine.methods.moats import events as e

_ROUNDING = "; this costs more because rounded distances break the triangle inequality"


def relaxation_solved(event: e.RelaxationSolved, tell: Teller) -> str:
    if event.fractional:
        parts = f"it uses a fraction of {count(event.fractional, 'edge')}"
    else:
        parts = "its solution is whole"
    return f"The linear relaxation costs {tell.number(event.value)}, which is the lower bound; {parts}."


def rounded_down(event: e.RoundedDown, tell: Teller) -> str:
    if not event.added:
        return "The relaxation uses no edge in full, so rounding down buys nothing."
    copies = count(sum(link.copies for link in event.added), "edge")
    return f"Rounding each value down buys {copies}, counting copies, for {tell.number(total_cost(event.added))}."


def edges_doubled(event: e.EdgesDoubled, tell: Teller) -> str:
    more = tell.number(total_cost(event.added))
    return (
        f"Doubling {tell.edges(event.added)} costs {more} more and makes their "
        "ends' degrees even, so a walk can go round each tree."
    )


def edges_shortcut(event: e.EdgesShortcut, tell: Teller) -> str:
    before, after = total_cost(event.removed), total_cost(event.added)
    if event.into == "edge":
        change = f"Vertex {tell.instance.name(event.vertices[1])} has more than one edge, so two are shortcut"
    elif event.into == "tour":
        change = f"The walk round {tell.vertices(event.vertices)} skips the vertices that it has seen"
    else:
        change = f"The tree on {tell.vertices(event.vertices)} becomes its cheapest matching"
    number = tell.number.ordering(before, after)
    verb = "replaces" if len(event.added) == 1 else "replace"
    swap = f"{tell.edges(event.added)} (cost {number(after)}) {verb}" if event.added else "it drops"
    text = f"{change}: {swap} {tell.edges(event.removed)} (cost {number(before)})"
    if any(link.via for link in event.added):
        text += ", along shortest paths"
    return text + (_ROUNDING if after > before * (1 + 1e-12) else "") + "."


def tour_cut(event: e.TourCut, tell: Teller) -> str:
    tour, saved = f"the tour of {tell.vertices(event.vertices)}", tell.number(total_cost(event.removed))
    if len(event.removed) == 1:
        return f"Removing {tell.edges(event.removed)}, the dearest edge of {tour}, leaves a path and saves {saved}."
    return (
        f"Of the {event.size} ways to cut {tour} into paths of {event.size}, "
        f"removing {tell.edges(event.removed)} saves the most: {saved}."
    )


def paths_closed(event: e.PathsClosed, tell: Teller) -> str:
    cost = total_cost(event.added)
    shown, paths = tell.number.apart(cost, event.paths_cost)
    closing = f"Adding {tell.edges(event.added)} closes each path into a cycle for {shown}"
    dearer = cost > event.paths_cost * (1 + 1e-12)
    return f"{closing}{_ROUNDING}." if dearer else f"{closing}, no more than the paths' own {paths}."


def penalties_paid(event: e.PenaltiesPaid, tell: Teller) -> str:
    if not event.vertices:
        return "The solution reaches every vertex that has a penalty, so none is paid."
    return (
        f"The solution leaves out {tell.vertices(event.vertices)}, so "
        f"{tell.number(event.amount)} is paid in penalties."
    )


def _shortcut(event: e.EdgesShortcut, tell: Teller) -> str:
    if event.into == "edge":
        return f"Shortcut to {tell.edges(event.added)}"
    return f"{'Tour' if event.into == 'tour' else 'Pair up'} {tell.vertices(event.vertices)}"


SCRIPT: Script = {
    e.RelaxationSolved: (relaxation_solved, "Solve the relaxation"),
    e.RoundedDown: (rounded_down, "Round down"),
    e.EdgesDoubled: (edges_doubled, "Double each edge"),
    e.EdgesShortcut: (edges_shortcut, _shortcut),
    e.TourCut: (tour_cut, lambda event, tell: f"Cut {tell.edges(event.removed)}"),
    e.PathsClosed: (paths_closed, lambda event, tell: f"Close with {tell.edges(event.added)}"),
    e.PenaltiesPaid: (penalties_paid, lambda event, tell: f"Pay {tell.number(event.amount)} in penalties"),
}
