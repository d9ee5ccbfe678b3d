"""Sentences for the steps in which moats grow."""

from math import isclose

import numpy as np

from animations.methods.moats.sentences.teller import Teller
from animations.scenes.narrator import Script
from engine.basics.wording import count
from engine.methods.moats import events as e

_MOST_EXTRA = 2  # A sentence leaves out a sum that would need more digits than that.


def _active(number: int) -> str:
    return "one set is" if number == 1 else f"{number:,} sets are"


def started(event: e.Started, tell: Teller) -> str:
    run = tell.run
    if len(run.events) == 1:
        return tell.problem.statement
    if len(run.phases) > 1 or isinstance(run.events[1], e.Blocked | e.RelaxationSolved):
        built = 0 if run.case.edges is None else int(run.case.edges.attribute("existing", 0).sum())
        given = f"Apart from {count(built, 'built edge')}, nothing" if built else "Nothing"
        return f"{given} is built yet; the task is to {tell.problem.statement[0].lower()}{tell.problem.statement[1:]}"
    if not event.active:
        return "No set needs an edge, so there are no moats to grow."
    opening = "No edge is added yet"
    if run.chosen:
        chosen = " and ".join(f"{value} as the {name}" for name, value in run.chosen.items())
        opening = f"With {chosen}, the best of {run.cases_tried:,} tried, no edge is added yet"
    return f"{opening}, and {_active(len(event.active))} active: {tell.problem.starters(tell.instance)}."


def phase_began(event: e.PhaseBegan, tell: Teller) -> str:
    begins = f"Phase {event.number} {'begins' if event.number == 1 else 'starts the duals again from 0'}"
    if event.copies is not None:
        return (
            f"{begins} and serves every requirement of {event.copies} or more, "
            f"so {_active(len(event.active))} active."
        )
    first = event.active[0]
    example = f"{tell.set(first)}{', for one,' if len(event.active) > 1 else ''} {tell.why(first)}"
    return (
        f"{begins}: the most that any set lacks is {event.deficiency}, and "
        f"{_active(len(event.active))} active; {example}."
    )


def moats_grew(event: e.MoatsGrew, tell: Teller) -> str:
    if event.active_count == 1:
        who = "The one active set grows"
    else:
        who = f"The {event.active_count:,} active sets grow"
    first = tell.run.events[0]
    if isinstance(first, e.Started) and first.all_grow:
        who = f"All components grow, though only {count(event.active_count, 'active one')} will count,"
    until, epsilon = event.until, tell.number(event.epsilon)
    if isinstance(until, e.TightPenalty):
        return (
            f"{who} by ε = {epsilon}, which is all that {tell.set(until.set)} has left of its {tell.penalty}."
        )
    paid = sum(until.paid)
    operands = [until.link.cost, paid] if paid else [until.link.cost]
    template = {(1, 2): "{} − {}", (2, 1): "{} / 2", (2, 2): "({} − {}) / 2"}.get((until.rate, len(operands)))
    worked = tell.number.equation(
        operands, event.epsilon, lambda cost, *before: (cost - sum(before)) / until.rate, _MOST_EXTRA
    )
    formula = worked.written(template) if template and worked else ""
    payers = "both ends pay the rest of its cost" if until.rate == 2 else "one end pays the rest of its cost"
    payers += "" if formula or not paid else f" of {tell.number(until.link.cost)}"
    return f"{who} until edge {tell.edge(until.link)} is tight; {payers}, so ε = {formula or epsilon}."


def _tight(event: e.EdgeBought, tell: Teller) -> str:
    link, cost = event.link, tell.number(event.link.cost)
    if link.cost == 0:
        how = "costs nothing"
    elif not all(event.paid):
        payer = tell.instance.name(link.u if event.paid[0] else link.v)
        how = f"is tight (its cost {cost} is paid from the side of {payer})"
    elif isclose(*event.paid):
        how = f"is tight (each side has paid half of {cost})"
    else:
        sides = tell.number.addition(event.paid, link.cost, _MOST_EXTRA)
        paid = sides.written("{} + {}") if sides else f"all {cost}"
        how = f"is tight (its sides have paid {paid})"
    return f"Edge {tell.edge(link)} {how}"


def edge_added(event: e.EdgeAdded, tell: Teller) -> str:
    low, high = sorted((event.link.u, event.link.v))
    if high >= tell.instance.real_n:
        effect = f"it is added, opens depot {tell.instance.name(low)}"
    else:
        effect = "it is added"
    if high >= tell.instance.real_n and tell.problem.crossings(tell.instance) == 2:
        effect += " (for half its opening cost now, and half when doubled)"
    bought = f"{_tight(event, tell)}, so {effect} and forms {tell.set(event.set)}"
    if tell.family.born[event.set] > tell.step:
        return bought + "."
    return f"{bought}, which is active because it {tell.why(event.set)}."


def edge_covers(event: e.EdgeCovers, tell: Teller) -> str:
    sets = " and ".join(map(tell.set, event.covered))
    result, wanted = ("has", "it grew for") if len(event.covered) == 1 else ("have", "they grew for")
    return f"{_tight(event, tell)}, so it is added, and {sets} {result} the edge that {wanted}."


def set_activated(event: e.SetActivated, tell: Teller) -> str:
    index = event.violated.set
    smaller = "still lacks as much" if len(tell.run.phases) > 1 else "is still violated"
    return f"{tell.set(index)} becomes active: it {tell.why(index)}, and no smaller set within it {smaller}."


def set_satisfied(event: e.SetSatisfied, tell: Teller) -> str:
    began = tell.run.events[tell.run.phase_at(tell.step).first_step]
    if isinstance(began, e.PhaseBegan):
        return (
            f"{tell.set(event.set)} splits no requirement of {began.copies} "
            "or more, so it is inactive in this phase."
        )
    if isinstance(began, e.Started) and began.all_grow:
        return (
            f"{tell.set(event.set)} {tell.why(event.set)}, so it is inactive "
            "and any dual that it gains will not count."
        )
    return f"{tell.set(event.set)} {tell.why(event.set)}, so it needs no further edge and is inactive."


def set_reactivated(event: e.SetReactivated, tell: Teller) -> str:
    whole = f"{tell.set(event.set)}, which is active because it {tell.why(event.set)}"
    return f"{tell.set(event.woken)} was inactive, and grows again as part of {whole}."


def set_exhausted(event: e.SetExhausted, tell: Teller) -> str:
    amount = f"{tell.penalty} of {tell.number(event.penalty)}"
    return f"The duals within {tell.set(event.set)} now add up to its {amount}, so it gives up and stops growing."


def stuck(event: e.Stuck, tell: Teller) -> str:
    return f"{tell.set(event.set)} {tell.why(event.set)}, but no edge is left to leave it, so there is no solution."


def blocked(event: e.Blocked, tell: Teller) -> str:
    lack = tell.lack(np.array(event.vertices), event.demand)
    return f"Even with every edge, {tell.vertices(event.vertices)} {lack}, so there is no solution."


def _added(event: e.EdgeBought, tell: Teller) -> str:
    return f"Add {tell.edge(event.link)}"


def _until(event: e.MoatsGrew, tell: Teller) -> str:
    if isinstance(event.until, e.TightEdge):
        return f"Grow until {tell.edge(event.until.link)} is tight"
    return f"Grow until {tell.set(event.until.set)} gives up"


SCRIPT: Script = {
    e.Started: (started, "Start"),
    e.PhaseBegan: (phase_began, lambda event, tell: f"Phase {event.number}"),
    e.MoatsGrew: (moats_grew, _until),
    e.EdgeAdded: (edge_added, _added),
    e.EdgeCovers: (edge_covers, _added),
    e.SetActivated: (set_activated, lambda event, tell: f"{tell.set(event.violated.set)} is active"),
    e.SetSatisfied: (set_satisfied, lambda event, tell: f"{tell.set(event.set)} is satisfied"),
    e.SetReactivated: (set_reactivated, lambda event, tell: f"{tell.set(event.woken)} grows again"),
    e.SetExhausted: (set_exhausted, lambda event, tell: f"{tell.set(event.set)} gives up"),
    e.Stuck: (stuck, lambda event, tell: f"{tell.set(event.set)} is stuck"),
    e.Blocked: (blocked, lambda event, tell: f"{tell.vertices(event.vertices)} cannot be served"),
}
