"""What there is to say about one edge or moat at one moment."""

from dataclasses import replace
from math import fsum

from animations.moats.board import MoatBoard
from animations.moats.notes import PenaltyNotes
from animations.readouts import Detail, Row
from animations.replay import Moment
from engine.events import EdgeDecided
from engine.instance import Link

_MOST_PAYERS = 8


def deciding_step(board: MoatBoard, link: Link, moment: Moment) -> int | None:
    """The step, if it has come, that last kept or deleted this edge."""
    same = (
        life for life in board.replay.lives if (life.link.route, life.link.index) == (link.route, link.index)
    )
    steps = [step for life in same for step in (life.kept, life.removed) if 0 <= step <= moment.settled]
    return max((step for step in steps if isinstance(board.run.events[step], EdgeDecided)), default=None)


def edge_detail(board: MoatBoard, link: Link, moment: Moment) -> Detail:
    """Who has paid how much of the edge, and what became of it."""
    name, step = board.narrator.at(moment.settled).edge(link), deciding_step(board, link, moment)
    if link.via:
        stops = "–".join(map(board.run.case.name, link.route))
        return Detail(f"{name}: costs {board.number(link.cost)}", remark=f"It stands for the path {stops}.")
    if link.index in moment.phase.unavailable:
        detail = Detail(f"{name}: already built, so no set pays for it in this phase")
    else:
        detail = _payments(board, link, name, moment)
    return (
        detail if step is None else replace(detail, remark=f"{board.caption(step)} Click to see step {step}.")
    )


def _payments(board: MoatBoard, link: Link, name: str, moment: Moment) -> Detail:
    family, number, tell = moment.family, board.number, board.narrator.at(moment.settled)
    payers = [s for s in family.payers_of(link) if moment.duals[s] > 0]
    shown = payers
    if len(payers) > _MOST_PAYERS:
        largest = set(sorted(payers, key=lambda index: -moment.duals[index])[: _MOST_PAYERS - 1])
        shown = [index for index in payers if index in largest]
    amounts = [float(moment.duals[index]) for index in shown]
    labels = [Row(tell.set(index), colour=board.colour(index, moment)) for index in shown]
    if rest := set(payers).difference(shown):
        amounts.append(fsum(moment.duals[index] for index in rest))
        labels.append(Row(f"{len(rest):,} other sets"))
    texts, paid = number.addends(amounts)
    if fsum(amounts) >= link.cost * (1 - 1e-9):
        title = f"{name}: tight, all {paid} paid"
    else:
        paid, cost = (
            (paid, number(link.cost)) if paid != number(link.cost) else number.apart(fsum(amounts), link.cost)
        )
        title = f"{name}: paid {paid} of {cost}"
    return Detail(title, tuple(replace(row, value=text) for row, text in zip(labels, texts, strict=True)))


def set_status(index: int, moment: Moment) -> str:
    if moment.is_active(index):
        return "active"
    moat = moment.family.sets[index]
    return "gave up" if moat.exhausted else "frozen" if moat.counts else "not in Σy"


def set_detail(board: MoatBoard, index: int, moment: Moment) -> Detail:
    status, number = set_status(index, moment), board.number
    rows = [Row("dual y", number(float(moment.duals[index])), board.colour(index, moment))]
    if isinstance(board.notes, PenaltyNotes) and status != "frozen":
        rows.append(Row(board.narrator.at(0).penalty, number(board.notes.total[index])))
        rows.append(Row("left to spend", number(board.notes.left(index, moment))))
    remark = {
        "gave up": "It has spent its penalty.",
        "frozen": "Its dual is fixed: an edge has left it.",
        "not in Σy": "It needs no edge, so its dual is no part of the lower bound.",
    }.get(status) or f"Active: it {board.narrator.at(moment.settled).why(index)}."
    return Detail(board.run.case.set_name(moment.family.members(index), room=48), tuple(rows), remark)
