"""What there is to say about one edge, moat or vertex at one moment."""

from dataclasses import dataclass
from math import fsum

from animations.replay import Moment
from animations.storyboard import Storyboard
from engine.instance import Link

_MOST_PAYERS = 8


@dataclass(frozen=True)
class Row:
    text: str
    value: str = ""
    colour: int | None = None  # The moat colour of the set that it speaks of.


@dataclass(frozen=True)
class Detail:
    title: str
    rows: tuple[Row, ...] = ()


def edge_detail(board: Storyboard, link: Link, moment: Moment) -> Detail:
    """Who has paid how much of the edge."""
    family, number, name = board.run.family, board.number, board.narrator.edge(link)
    payers = [
        index
        for near, far in ((link.u, link.v), (link.v, link.u))
        for index in family.chain(near, without=far)
        if moment.duals[index] > 0
    ]
    shown = payers
    if len(payers) > _MOST_PAYERS:
        largest = set(sorted(payers, key=lambda index: -moment.duals[index])[: _MOST_PAYERS - 1])
        shown = [index for index in payers if index in largest]
    amounts = [float(moment.duals[index]) for index in shown]
    labels = [Row(board.narrator.set(index), colour=int(board.moats.colour[index])) for index in shown]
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
    return Detail(
        title, tuple(Row(row.text, text, row.colour) for row, text in zip(labels, texts, strict=True))
    )


def set_status(board: Storyboard, index: int, moment: Moment) -> str:
    family = board.run.family
    if board.replay.is_active(index, moment):
        return "active"
    if family.sets[index].exhausted:
        return "gave up"
    return "frozen"


def set_detail(board: Storyboard, index: int, moment: Moment) -> Detail:
    members, status = board.run.family.members(index), set_status(board, index, moment)
    rows = [Row("dual y", board.number(float(moment.duals[index])), int(board.moats.colour[index]))]
    if board.penalties and status != "frozen":
        rows.append(Row("penalty", board.number(board.penalties.total[index])))
        rows.append(Row("penalty left", board.number(board.penalties.left(index, moment))))
    if status == "active":
        rows.append(Row(f"active: it {board.narrator.why(index)}"))
    else:
        rows.append(
            Row("gave up: its penalty is spent" if status == "gave up" else "frozen: part of a larger set")
        )
    return Detail(board.run.case.set_name(members, room=48), tuple(rows))


def vertex_detail(board: Storyboard, vertex: int, moment: Moment) -> Detail:
    radius = fsum(moment.duals[index] for index in board.run.family.chain(vertex))
    rows = [Row("duals around it", board.number(radius))]
    for attribute in board.problem.attributes:
        rows.append(
            Row(attribute.name, board.number(float(board.run.case.attribute(attribute.name)[vertex])))
        )
    return Detail(board.cast.names[vertex], tuple(rows))
