"""The cards beside the pointer, and the rows of the linear program with one moment's numbers."""

from math import ceil

import numpy as np

from animations.methods.prices.picture import Picture
from animations.scenes.readouts import Constraint, Detail, Row
from animations.scenes.scene import Bounds
from engine.basics.rounding import tied
from engine.instances.instance import Link
from engine.methods.prices import events as e

_MOST_ROWS, _MOST_TERMS = 8, 4


class PriceInspector:
    """What is picked is an edge, which is an element, or the number of a set."""

    def __init__(self, picture: Picture) -> None:
        self._picture, self._tell, self._run, self._system = (
            picture,
            picture.tell,
            picture.run,
            picture.system,
        )
        self._ledger, self._on_edges = picture.tell.ledger, picture.run.problem.on_edges

    def links_near(self, position: float, window: Bounds | None) -> list[Link]:
        return []  # All are the graph's own.

    def set_at(self, x: float, y: float, position: float) -> int | None:
        return None if self._on_edges else self._picture.set_at(np.array([x, y]), 0.0)

    def of_vertex(self, vertex: int, position: float) -> Detail:
        if vertex >= (len(self._system.members) if self._on_edges else self._system.size):
            return Detail(self._run.case.name(vertex))
        return self._of_set(vertex, position) if self._on_edges else self._of_element(vertex, position)

    def detail(self, picked: Link | int, position: float) -> Detail:
        if isinstance(picked, Link):
            return self._of_element(picked.index or 0, position)
        return self._of_set(picked, position)

    def _of_set(self, held: int, position: float) -> Detail:
        tell, standing, cost = self._tell, self._ledger.at(position), self._system.costs[held]
        payers = [element for element in self._system.members[held] if standing.prices[element]]
        rows = [
            Row(f"price of {tell.element(each)}", tell.number(standing.prices[each]), self._colour(each))
            for each in payers[:_MOST_ROWS]
        ]
        if payers[_MOST_ROWS:]:
            rows.append(
                Row(
                    f"{len(payers) - _MOST_ROWS:,} more",
                    tell.number(standing.prices[payers[_MOST_ROWS:]].sum()),
                )
            )
        done = [step for step in self.steps_of(held, position) if step <= position]
        remark = f"Step {done[-1]}. {tell.caption(done[-1])}" if done else ""
        return Detail(f"{tell.item(held)} costs {tell.number(cost)}", tuple(rows), remark)

    def _of_element(self, element: int, position: float) -> Detail:
        tell, standing, holders = self._tell, self._ledger.at(position), self._system.holders[element]
        title = f"{tell.problem.payer.capitalize()} {tell.element(element)}"
        if not holders:
            return Detail(title, remark="It is in no set, so it need not be covered.")
        covering = [held for held in holders if standing.bought[held]]
        remark = f"It is covered by {tell.items(covering)}." if covering else "It is uncovered."
        return Detail(
            title, (Row("price", tell.number(standing.prices[element]), self._colour(element)),), remark
        )

    def _colour(self, element: int) -> int | None:
        return self._picture.hue(element) if self._on_edges else None

    def constraints(self, picked: Link | int | None, position: float) -> list[Constraint]:
        event = self._run.events[ceil(position)]
        if isinstance(picked, Link):
            sets = self._system.holders[picked.index or 0]
        elif picked is not None:
            sets = [picked] if picked < len(self._system.members) else []
        elif isinstance(event, e.Raised):
            sets = sorted(self._system.holders[event.elements[0]], key=lambda held: held != event.set)[:2]
        else:
            sets = [event.set] if isinstance(event, e.Paid | e.Bought | e.Decided) else []
        return [self._constraint(held, position) for held in sets]

    def _constraint(self, held: int, position: float) -> Constraint:
        tell, cost = self._tell, self._system.costs[held]
        duals = self._ledger.at(position).prices / self._run.scale
        payers = list(self._system.members[held])
        total = float(duals[payers].sum())
        is_tight = tied(total, cost, 100 + len(payers))
        number, slack = (tell.number, "") if is_tight else tell.number.with_slack(total, cost)
        few = len(payers) <= _MOST_TERMS
        symbols = " + ".join(f"y({tell.element(each)})" for each in payers) if payers and few else "Σ y"
        sums = number.addition(duals[payers].tolist(), total) if few and len(payers) > 1 else None
        left = sums.written(" + ".join("{}" for _ in payers)) if sums else number(total)
        title = f"{tell.problem.bought.capitalize()} {tell.item(held)}"
        if self._run.is_greedy:
            title += f", where y is a price / H({self._system.largest})"
        state = "Tight." if is_tight else f"Slack by {slack}."
        return Constraint(title, f"{symbols} ≤ c({tell.item(held)})", f"{left} ≤ {number(cost)}", state)

    def link_of(self, step: int) -> Link | None:
        event = self._run.events[step]
        return (
            self._run.case.link(event.elements[0]) if self._on_edges and isinstance(event, e.Raised) else None
        )

    def steps_of(self, picked: Link | int, position: float) -> list[int]:
        if isinstance(picked, Link):
            steps = [self._ledger.priced_at[picked.index or 0]]
        elif picked >= len(self._system.members):  # A set that is about to be drawn.
            steps = []
        else:
            steps = [self._ledger.bought_at[picked], self._ledger.decided_at[picked]]
        return [int(step) for step in steps if step < len(self._run.events)]
