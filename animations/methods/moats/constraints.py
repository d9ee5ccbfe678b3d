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
        narrator, title, f"{terms or '0'} ≤ c({tell.edge(link)})", moment.duals[payers].tolist(), link.cost
    )


def set_constraints(narrator: MoatNarrator, index: int, moment: MoatMoment) -> list[Constraint]:
    family, case, name = moment.family, narrator.run.case, narrator.at(moment.settled).set(index)
    moat, members = family.sets[index], family.members(index)
    inside = set(members.tolist())
    lives = [life for life in narrator.replay.lives if life.added <= moment.settled < life.removed]
    if (
        narrator.problem.phased and moat.demand
    ):  # One phase's constraint: one more edge than the earlier ones gave.
        lives = [life for life in lives if life.added > moment.phase.first_step]
        need, what = 1, "this phase's x"
    else:
        need, what = narrator.problem.crossings(case) * int(narrator.problem.function(case)(members)), "x"
    leaving = (life.link for life in lives if (life.link.u in inside) != (life.link.v in inside))
    have = sum(link.copies for link in leaving if not {link.u, link.v} & {*moat.cut})
    if have < need and narrator.problem.has_penalties and moment.settled >= narrator.replay.complete_from:
        state = "Met by paying the penalties of a set around it: z = 1."
    else:
        state = "Violated." if have < need else "Tight." if have == need else f"Slack by {have - need}."
    numbers = f"{have} {'<' if have < need else '≥'} {need}"
    result = [Constraint(f"Primal constraint of {name}", f"{what}(δ(S)) ≥ {need}", numbers, state)]
    if (purses := narrator.replay.purses) and need:
        total, half = purses.total[index], " / 2" if need == 2 else ""
        spent = total - purses.left(index, moment)
        symbols = f"the duals within S ≤ π(S){half}"
        result.append(_at_most(narrator, f"Dual constraint of {name}", symbols, [spent], total))
    return result


def _at_most(
    narrator: MoatNarrator, title: str, symbols: str, amounts: list[float], limit: float
) -> Constraint:
    total, number = fsum(amounts), narrator.number
    parts, shown = number.addends(amounts if 0 < len(amounts) <= _MOST_TERMS else [total])
    left = f"{' + '.join(parts)} = {shown}" if len(parts) > 1 else shown
    if total >= limit * (1 - 1e-9):
        return Constraint(title, symbols, f"{left} ≤ {shown}", "Tight.")
    (_, slack), cost = number.addends([total, limit - total])
    return Constraint(title, symbols, f"{left} ≤ {cost}", f"Slack by {slack}.")
