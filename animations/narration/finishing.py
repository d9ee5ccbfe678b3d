"""Sentences for the steps with no moats in them: relaxations, shortcuts, tours, penalties and the end."""

from animations.narration.telling import Teller, sentence, summary
from animations.numbers import factor
from engine import events as e
from engine.basics.wording import count
from engine.instance import total_cost

_ROUNDING = "; this costs more because rounded distances break the triangle inequality"


@sentence.register
def relaxation_solved(event: e.RelaxationSolved, tell: Teller) -> str:
    parts = (
        f"it uses a fraction of {count(event.fractional, 'edge')}"
        if event.fractional
        else "its solution is whole"
    )
    return f"The linear relaxation costs {tell.number(event.value)}, which is the lower bound; {parts}."


@sentence.register
def rounded_down(event: e.RoundedDown, tell: Teller) -> str:
    if not event.added:
        return "The relaxation uses no edge in full, so rounding down buys nothing."
    copies = count(sum(link.copies for link in event.added), "edge")
    return f"Rounding each value down buys {copies}, counting copies, for {tell.number(total_cost(event.added))}."


@sentence.register
def edges_doubled(event: e.EdgesDoubled, tell: Teller) -> str:
    more = tell.number(total_cost(event.added))
    return (
        f"Doubling {tell.edges(event.added)} costs {more} more and makes every "
        "degree even, so a walk can go round each tree."
    )


@sentence.register
def edges_shortcut(event: e.EdgesShortcut, tell: Teller) -> str:
    before, after = total_cost(event.removed), total_cost(event.added)
    if event.into == "edge":
        change = f"Vertex {tell.instance.name(event.vertices[1])} has more than one edge, so two are shortcut"
    elif event.into == "tour":
        change = f"The walk round {tell.vertices(event.vertices)} skips the vertices that it has seen"
    else:
        change = f"The tree on {tell.vertices(event.vertices)} becomes its cheapest matching"
    verb = "replaces" if len(event.added) == 1 else "replace"
    swap = f"{tell.edges(event.added)} (cost {tell.number(after)}) {verb}" if event.added else "it drops"
    text = f"{change}: {swap} {tell.edges(event.removed)} (cost {tell.number(before)})"
    if any(link.via for link in event.added):
        text += ", along shortest paths"
    return text + (_ROUNDING if after > before * (1 + 1e-9) else "") + "."


@sentence.register
def tour_cut(event: e.TourCut, tell: Teller) -> str:
    tour, saved = f"the tour of {tell.vertices(event.vertices)}", tell.number(total_cost(event.removed))
    if len(event.removed) == 1:
        return f"Removing {tell.edges(event.removed)}, the dearest edge of {tour}, leaves a path and saves {saved}."
    return (
        f"Of the {event.size} ways to cut {tour} into paths of {event.size}, "
        f"removing {tell.edges(event.removed)} saves the most: {saved}."
    )


@sentence.register
def paths_closed(event: e.PathsClosed, tell: Teller) -> str:
    cost, paths = total_cost(event.added), tell.number(event.paths_cost)
    closing = f"Adding {tell.edges(event.added)} closes each path into a cycle for {tell.number(cost)}"
    return (
        closing
        + (_ROUNDING if cost > event.paths_cost * (1 + 1e-9) else f", no more than the paths' own {paths}")
        + "."
    )


@sentence.register
def penalties_paid(event: e.PenaltiesPaid, tell: Teller) -> str:
    if not event.vertices:
        return "The solution reaches every vertex that has a penalty, so none is paid."
    return (
        f"The solution leaves out {tell.vertices(event.vertices)}, so "
        f"{tell.number(event.amount)} is paid in penalties."
    )


@sentence.register
def finished(event: e.Finished, tell: Teller) -> str:
    run, number = tell.run, tell.number
    if not run.certified:
        return f"The certificate failed: {'; '.join(run.certificate.faults if run.certificate else ())}."
    if run.cost == 0:
        return "Done: the solution costs nothing, so it is optimal."
    if run.exact and run.exact.optimum is not None:
        links = {
            "lower bound": run.lower_bound,
            "LP optimum": None if run.detail else run.exact.lp_optimum,
            "optimum": run.optimum,
            "cost": run.cost,
        }
        chain = " ≤ ".join(f"{name} {number(value)}" for name, value in links.items() if value is not None)
        return f"Done: {chain}{', so this solution is optimal' if run.optimum == run.cost else ''}."
    if run.cost <= run.lower_bound * (1 + 1e-9):
        return f"Done: the cost {number(run.cost)} equals the lower bound, so the solution is optimal."
    if run.lower_bound == 0:
        return f"Done: the solution costs {number(run.cost)}, and no bound above 0 is proved."
    cost, bound, ratio = number.quotient(run.cost, run.lower_bound)
    if since := tell.problem.optimal_because:
        return f"Done: the cost {cost} is optimal, since {since}; the duals alone prove only {bound}."
    within = (
        "though none was guaranteed"
        if run.guarantee is None
        else f"within the guarantee of {factor(run.guarantee)}"
    )
    return f"Done: the optimum lies between the lower bound {bound} and the cost {cost}, a ratio of {ratio}, {within}."


def _shortcut(event: e.EdgesShortcut, tell: Teller) -> str:
    if event.into == "edge":
        return f"Shortcut to {tell.edges(event.added)}"
    return f"{'Tour' if event.into == 'tour' else 'Pair up'} {tell.vertices(event.vertices)}"


summary.register(e.RelaxationSolved, lambda event, tell: "Solve the relaxation")
summary.register(e.RoundedDown, lambda event, tell: "Round down")
summary.register(e.EdgesDoubled, lambda event, tell: "Double each edge")
summary.register(e.EdgesShortcut, _shortcut)
summary.register(e.TourCut, lambda event, tell: f"Cut {tell.edges(event.removed)}")
summary.register(e.PathsClosed, lambda event, tell: f"Close with {tell.edges(event.added)}")
summary.register(e.PenaltiesPaid, lambda event, tell: f"Pay {tell.number(event.amount)} in penalties")
summary.register(e.Finished, lambda event, tell: "Done")
