"""What there is to say about one edge or moat at one moment."""

from collections.abc import Mapping
from dataclasses import replace
from math import fsum

from animations.methods.moats.constraints import edge_constraint, set_constraints
from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.picture.crowd import Crowd
from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.replay import MoatMoment
from animations.scenes.readouts import Constraint, Detail, Row
from animations.scenes.scene import Bounds
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.run import Phase

_MOST_PAYERS = 8
_REMARKS = {
    "gave up": "It has spent its penalty.",
    "inactive": "Its dual is fixed: an edge has left it.",
    "not in Σy": "It needs no edge, so its dual is no part of the lower bound.",
}


def set_status(index: int, moment: MoatMoment) -> str:
    if moment.is_active(index):
        return "active"
    moat = moment.family.sets[index]
    return "gave up" if moat.exhausted else "inactive" if moat.counts else "not in Σy"


class MoatInspector:
    def __init__(self, narrator: MoatNarrator, moats: Mapping[Phase, Moats], crowd: Crowd) -> None:
        self._narrator, self._moats, self._crowd = narrator, moats, crowd
        self._run, self._replay, self._number = narrator.run, narrator.replay, narrator.number

    def links_near(self, position: float, window: Bounds | None) -> list[Link]:
        moment = self._replay.at(position)
        lives = (self._replay.lives[index] for index in self._crowd.lives(moment.step, window))
        links = [
            life.link
            for life in lives
            if life.removed > (moment.phase.first_step if life.deleted else moment.step)
        ]
        coming = self._next_link(moment.step)
        return [*links, coming] if coming else links

    def set_at(self, x: float, y: float, position: float) -> int | None:
        moment = self._replay.at(position)
        return self._moats[moment.phase].set_at(x, y, moment)

    def link_of(self, step: int) -> Link | None:
        event = self._run.events[step]
        return event.link if isinstance(event, e.EdgeBought | e.EdgeDecided) else None

    def steps_of(self, picked: Link | int, position: float) -> list[int]:
        moment = self._replay.at(position)
        if isinstance(picked, int):
            family = moment.family
            return [int(family.born[picked]), int(family.stopped[picked])] if picked < len(family) else []
        same = (x for x in self._replay.lives if (x.link.route, x.link.index) == (picked.route, picked.index))
        steps = [step for life in same for step in (life.kept, life.removed) if 0 <= step <= moment.settled]
        return sorted(step for step in steps if isinstance(self._run.events[step], e.EdgeDecided))[-1:]

    def constraints(self, picked: Link | int | None, position: float) -> list[Constraint]:
        moment = self._replay.at(position)
        if isinstance(picked, int):
            return set_constraints(self._narrator, picked, moment)
        link = picked or self.link_of(moment.settled) or self._next_link(moment.settled)
        return [edge_constraint(self._narrator, link, moment)] if link else []

    def detail(self, picked: Link | int, position: float) -> Detail:
        """Of an edge: who has paid how much of it, and what became of it."""
        moment = self._replay.at(position)
        if isinstance(picked, int):
            return self._set_detail(picked, moment)
        name = self._narrator.edge(picked)
        if picked.via:
            stops = "–".join(map(self._run.case.name, picked.route))
            return Detail(
                f"{name}: costs {self._number(picked.cost)}", remark=f"It stands for the path {stops}."
            )
        if picked.index in moment.phase.unavailable:
            detail = Detail(f"{name}: already built, so no set pays for it in this phase")
        else:
            detail = self._payments(picked, name, moment)
        for step in self.steps_of(picked, position):
            detail = replace(detail, remark=f"{self._narrator.caption(step)} Click to see step {step}.")
        return detail

    def _next_link(self, step: int) -> Link | None:
        match self._run.events[step]:
            case e.MoatsGrew(until=e.TightEdge(link=link)):
                return link
        return None

    def _payments(self, link: Link, name: str, moment: MoatMoment) -> Detail:
        tell = self._narrator.at(moment.settled)
        colours = self._moats[moment.phase].colour
        shown = payers = [s for s in moment.family.payers_of(link) if moment.duals[s] > 0]
        if len(payers) > _MOST_PAYERS:
            largest = set(sorted(payers, key=lambda index: -moment.duals[index])[: _MOST_PAYERS - 1])
            shown = [index for index in payers if index in largest]
        amounts = [float(moment.duals[index]) for index in shown]
        labels = [Row(tell.set(index), colour=int(colours[index])) for index in shown]
        if rest := set(payers).difference(shown):
            amounts.append(fsum(moment.duals[index] for index in rest))
            labels.append(Row(f"{len(rest):,} other sets"))

        tight = self._replay.is_tight(total := fsum(amounts), link.cost, moment)
        number = self._number if tight else self._number.ordering(total, link.cost)
        column = number.addition(amounts, link.cost if tight else total)
        texts = column.operands if column else map(number, amounts)
        rows = tuple(replace(row, value=text) for row, text in zip(labels, texts, strict=True))
        if tight:
            return Detail(f"{name}: tight, all {number(link.cost)} paid", rows)
        return Detail(f"{name}: paid {number(total)} of {number(link.cost)}", rows)

    def _set_detail(self, index: int, moment: MoatMoment) -> Detail:
        status, number, tell = set_status(index, moment), self._number, self._narrator.at(moment.settled)
        rows = [
            Row("dual y", number(float(moment.duals[index])), int(self._moats[moment.phase].colour[index]))
        ]
        if (purses := self._replay.purses) and status != "inactive":
            rows.append(Row(tell.penalty, number(purses.total[index])))
            rows.append(Row("left to spend", number(purses.left(index, moment))))
        remark = _REMARKS.get(status) or f"Active: it {tell.why(index)}."
        if status == "inactive" and self._run.rootless and moment.family.parent[index] < 0:
            remark = "Its dual is fixed: it was the last active set."
        return Detail(self._run.case.set_name(moment.family.members(index), room=48), tuple(rows), remark)
