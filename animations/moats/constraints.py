"""One edge's or one set's own constraint in the linear programs, with the numbers of one moment."""

from dataclasses import dataclass
from math import fsum

from animations.moats.board import MoatBoard
from animations.moats.notes import PenaltyNotes
from animations.replay import Moment
from engine.instance import Link

_MOST_TERMS = 6


@dataclass(frozen=True)
class Constraint:
    title: str
    symbols: str
    numbers: str
    state: str


def edge_constraint(board: MoatBoard, link: Link, moment: Moment) -> Constraint:
    tell, family = board.narrator.at(moment.settled), moment.family
    title = f"Dual constraint of {tell.edge(link)}"
    if link.index in moment.phase.unavailable:
        return Constraint(title, "", "", "The edge is already built, so no set pays for it in this phase.")
    payers = [s for s in family.payers_of(link) if moment.duals[s] > 0]
    terms = (
        " + ".join(f"y{tell.set(index)}" for index in payers)
        if len(payers) <= _MOST_TERMS
        else f"{len(payers)} duals"
    )
    return _at_most(
        board, title, f"{terms or '0'} ≤ c({tell.edge(link)})", moment.duals[payers].tolist(), link.cost
    )


def set_constraints(board: MoatBoard, index: int, moment: Moment) -> list[Constraint]:
    family, case, name = moment.family, board.run.case, board.narrator.at(moment.settled).set(index)
    moat, members = family.sets[index], family.members(index)
    inside = set(members.tolist())
    held = [life.link for life in board.replay.lives if life.added <= moment.settled < life.removed]
    if (
        board.problem.phased and moat.demand
    ):  # One phase's constraint: one more edge than the earlier ones gave.
        held = [
            life.link
            for life in board.replay.lives
            if moment.phase.first_step < life.added <= moment.settled < life.removed
        ]
        need, what = 1, "this phase's x"
    else:
        need, what = board.problem.crossings(case) * int(board.problem.function(case)(members)), "x"
    have = sum(
        link.copies
        for link in held
        if (link.u in inside) != (link.v in inside) and not {link.u, link.v} & {*moat.cut}
    )
    if have < need and board.problem.has_penalties and moment.settled >= board.replay.complete_from:
        state = "Met by paying the penalties of a set around it: z = 1."
    else:
        state = "Violated." if have < need else "Tight." if have == need else f"Slack by {have - need}."
    result = [
        Constraint(
            f"Primal constraint of {name}",
            f"{what}(δ(S)) ≥ {need}",
            f"{have} {'<' if have < need else '≥'} {need}",
            state,
        )
    ]
    if isinstance(board.notes, PenaltyNotes) and need:
        total, half = board.notes.total[index], " / 2" * (need == 2)
        spent = total - board.notes.left(index, moment)
        result.append(
            _at_most(board, f"Dual constraint of {name}", f"the duals within S ≤ π(S){half}", [spent], total)
        )
    return result


def _at_most(board: MoatBoard, title: str, symbols: str, amounts: list[float], limit: float) -> Constraint:
    total, number = fsum(amounts), board.number
    parts, shown = number.addends(amounts if 0 < len(amounts) <= _MOST_TERMS else [total])
    left = f"{' + '.join(parts)} = {shown}" if len(parts) > 1 else shown
    if total >= limit * (1 - 1e-9):
        return Constraint(title, symbols, f"{left} ≤ {shown}", "Tight.")
    (_, slack), cost = number.addends([total, limit - total])
    return Constraint(title, symbols, f"{left} ≤ {cost}", f"Slack by {slack}.")
