"""One edge's or one set's own constraint in the linear programs, with the numbers of one moment."""

from math import fsum

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.replay import MoatMoment
from animations.scenes.readouts import Constraint
from engine.instances.instance import Link

_MOST_TERMS = 6


def edge_constraint(narrator: MoatNarrator, link: Link, moment: MoatMoment) -> Constraint:
    tell, family = narrator.at(moment.settled), moment.family
    title = f"Dual constraint of {tell.edge(link)}"
    if link.index in moment.phase.unavailable:
        return Constraint(title, "", "", "The edge is already built, so no set pays for it in this phase.")
    payers = [s for s in family.payers_of(link) if moment.duals[s] > 0]
    if len(payers) <= _MOST_TERMS:
        terms = " + ".join(f"y{tell.set(index)}" for index in payers)
    else:
        terms = f"{len(payers)} duals"
    return _at_most(
        narrator,
        moment,
        title,
        f"{terms or '0'} ≤ c({tell.edge(link)})",
        moment.duals[payers].tolist(),
        link.cost,
    )


def set_constraints(narrator: MoatNarrator, index: int, moment: MoatMoment) -> list[Constraint]:
    family, case, name = moment.family, narrator.run.case, narrator.at(moment.settled).set(index)
    moat, members = family.sets[index], family.members(index)
    inside = set(members.tolist())
    lives = [life for life in narrator.replay.lives if life.added <= moment.settled < life.removed]
    if moat.demand and narrator.replay.phased:  # One more edge than the earlier phases gave.
        lives = [life for life in lives if life.added > moment.phase.first_step]
        need, what = 1, "edges of this phase in δ(S)"
    else:
        need = narrator.problem.crossings(case) * int(narrator.problem.function(case)(members))
        what = "edges in δ(S)"
    leaving = (life.link for life in lives if (life.link.u in inside) != (life.link.v in inside))
    have = sum(link.copies for link in leaving if not {link.u, link.v} & {*moat.cut})
    run = narrator.run
    if have < need and run.rootless and moment.settled >= run.root_step and run.root in inside:
        state = f"Met by holding the root {case.name(run.root)}: r = 1."
    elif have < need and narrator.problem.has_penalties and moment.settled >= narrator.replay.complete_from:
        state = "Met by paying the penalties of a set around it: z = 1."
    else:
        state = "Violated." if have < need else "Tight." if have == need else f"Slack by {have - need}."
    numbers = f"{have} {'<' if have < need else '≥'} {need}"
    result = [Constraint(f"Primal constraint of {name}", f"{what} ≥ {need}", numbers, state)]
    if (purses := narrator.replay.purses) and need:
        total, half = purses.total[index], " / 2" if need == 2 else ""
        spent = float(family.totals(moment.duals)[index])
        symbols = f"the duals within S ≤ π(S){half}"
        result.append(_at_most(narrator, moment, f"Dual constraint of {name}", symbols, [spent], total))
    return result


def _at_most(
    narrator: MoatNarrator, moment: MoatMoment, title: str, symbols: str, amounts: list[float], limit: float
) -> Constraint:
    total, number, state = fsum(amounts), narrator.number, "Tight."
    if narrator.replay.is_tight(total, limit, moment):
        total = limit
    else:
        number, slack = number.with_slack(total, limit)
        state = f"Slack by {slack}."
    terms = number.addition(amounts, total, most_extra=4) if 1 < len(amounts) <= _MOST_TERMS else None
    left = terms.written(" + ".join(["{}"] * len(amounts))) if terms else number(total)
    return Constraint(title, symbols, f"{left} ≤ {number(limit)}", state)
