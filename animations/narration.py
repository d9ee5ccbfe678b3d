"""One sentence for each step, saying what happened and why. All of it is plain text."""

from functools import singledispatchmethod
from math import fsum, isclose

import numpy as np

from animations.numbers import Numbers, factor
from engine import events as e
from engine.instance import Link
from engine.problems import problem_named
from engine.run import Run
from engine.wording import count


class Narrator:
    def __init__(self, run: Run) -> None:
        self.run, self.instance, self.problem = run, run.case, problem_named(run.case.problem)
        self.number = Numbers.for_run(run)

    def caption(self, step: int) -> str:
        return self._sentence(self.run.events[step], step)

    def summary(self, step: int) -> str:
        """A few words, for lists."""
        match self.run.events[step]:
            case e.Started():
                return "Start"
            case e.MoatsGrew(epsilon=epsilon):
                return f"Grow by {self.number(epsilon)}"
            case e.EdgeAdded(link=link):
                return f"Add {self.edge(link)}"
            case e.SetSatisfied(set=index):
                return f"{self.set(index)} is satisfied"
            case e.SetReactivated(woken=index):
                return f"{self.set(index)} wakes up"
            case e.SetExhausted(set=index):
                return f"{self.set(index)} gives up"
            case e.Stuck(set=index):
                return f"{self.set(index)} is stuck"
            case e.EdgeDecided(link=link, kept=kept):
                return f"{'Keep' if kept else 'Delete'} {self.edge(link)}"
            case e.PenaltiesPaid(amount=amount):
                return f"Pay {self.number(amount)} in penalties"
            case e.EdgesShortcut(optimal=False, added=(link,)):
                return f"Shortcut to {self.edge(link)}"
            case e.EdgesShortcut(vertices=vertices):
                return f"Pair up {self.instance.set_name(np.array(vertices))}"
        return "Done"

    def edge(self, link: Link) -> str:
        return f"{self.instance.name(link.u)}–{self.instance.name(link.v)}"

    def set(self, index: int) -> str:
        return self.instance.set_name(self.run.family.members(index))

    def why(self, index: int) -> str:
        return self.problem.why(self.instance, self.run.family.members(index))

    @singledispatchmethod
    def _sentence(self, event: e.Event, step: int) -> str:
        raise NotImplementedError(f"no sentence for {type(event).__name__}")

    @_sentence.register
    def _(self, event: e.Started, step: int) -> str:
        if len(self.run.events) == 1:
            return self.problem.statement
        if not event.active:
            return "No set needs an edge, so there are no moats to grow."
        opening = "No edge is bought yet"
        if self.run.chosen:
            chosen = " and ".join(f"{value} as the {name}" for name, value in self.run.chosen.items())
            opening = f"With {chosen}, the best of {self.run.cases_tried:,} tried, no edge is bought yet"
        sets = "one set is" if len(event.active) == 1 else f"{len(event.active):,} sets are"
        return f"{opening}, and {sets} active: {self.problem.starters(self.instance)}."

    @_sentence.register
    def _(self, event: e.MoatsGrew, step: int) -> str:
        who = (
            "The one active set grows"
            if event.active_count == 1
            else f"The {event.active_count:,} active sets grow"
        )
        until, epsilon = event.until, self.number(event.epsilon)
        if isinstance(until, e.TightPenalty):
            return f"{who} by ε = {epsilon}, which is all that {self.set(until.set)} has left of its penalty."
        edge, paid = self.edge(until.link), sum(until.paid)
        operands = [until.link.cost, paid] if paid else [until.link.cost]
        template = {(1, 2): "{} − {}", (2, 1): "{} / 2", (2, 2): "({} − {}) / 2"}.get(
            (until.rate, len(operands))
        )
        formula = template and self.number.formula(
            operands, event.epsilon, lambda cost, *before: (cost - sum(before)) / until.rate, template
        )
        payers = (
            "both ends pay what it still lacks" if until.rate == 2 else "one end pays what it still lacks"
        )
        return f"{who} until edge {edge} is tight; {payers}, so ε = {formula or epsilon}."

    @_sentence.register
    def _(self, event: e.EdgeAdded, step: int) -> str:
        link, cost = event.link, self.number(event.link.cost)
        if link.cost == 0:
            tight = "costs nothing"
        elif not all(event.paid):
            payer = self.instance.name(link.u if event.paid[0] else link.v)
            tight = f"is tight (its cost {cost} is paid from the side of {payer})"
        elif isclose(*event.paid):
            tight = f"is tight (each side has paid half of {cost})"
        else:
            formula = self.number.formula(event.paid, link.cost, lambda u, v: u + v, "{} + {}")
            tight = f"is tight (its sides have paid {formula or f'all {cost}'})"
        bought = f"Edge {self.edge(link)} {tight}, so it is added and forms {self.set(event.set)}"
        if self.run.family.born[event.set] > step:
            return bought + "."
        return f"{bought}, which is active because it {self.why(event.set)}."

    @_sentence.register
    def _(self, event: e.SetSatisfied, step: int) -> str:
        return f"{self.set(event.set)} {self.why(event.set)}, so it needs no further edge and is inactive."

    @_sentence.register
    def _(self, event: e.SetReactivated, step: int) -> str:
        return (
            f"{self.set(event.woken)} wakes up as part of {self.set(event.set)}, "
            f"which is active because it {self.why(event.set)}."
        )

    @_sentence.register
    def _(self, event: e.SetExhausted, step: int) -> str:
        return (
            f"The duals within {self.set(event.set)} now add up to its whole penalty of "
            f"{self.number(event.penalty)}, so it gives up and stops growing."
        )

    @_sentence.register
    def _(self, event: e.Stuck, step: int) -> str:
        return f"{self.set(event.set)} {self.why(event.set)}, but no edge leaves it, so there is no solution."

    @_sentence.register
    def _(self, event: e.EdgeDecided, step: int) -> str:
        members = self.run.witness(step)
        witness, cost = self.instance.set_name(members), self.number(event.link.cost)
        verdict = f"{'Keep' if event.kept else 'Delete'} {self.edge(event.link)}:"
        match event.reason:
            case e.Requirement() if event.kept:
                why = self.problem.why(self.instance, members)
                return f"{verdict} it is the only edge of F that leaves {witness}, which {why}."
            case e.Requirement():
                return (
                    f"{verdict} it only connects {witness}, which {self.problem.why(self.instance, members)}, "
                    f"so neither side needs it; that saves {cost}."
                )
            case e.Insists(vertex=vertex, label=None):
                return (
                    f"{verdict} it is the only way from {witness} to the root, "
                    f"and {self.instance.name(vertex)} was never in a set that gave up."
                )
            case e.Insists(vertex=vertex, label=int(label)):
                return (
                    f"{verdict} it is the only way from {self.instance.name(vertex)} to the root, and "
                    f"{self.set(label)}, the first set around it to give up, stays because the tree runs through it."
                )
            case e.DeadEnd(penalty=penalty):
                gave_up = f"gave up at its penalty of {self.number(penalty)}" if penalty else "has no penalty"
                return f"{verdict} it leads only to {witness}, which {gave_up}; the edge costs {cost}."
            case e.Worth(saving=saving):
                relation = "more" if event.kept else "no more"
                saved, cost = (
                    self.number.apart(saving, event.link.cost) if event.kept else (self.number(saving), cost)
                )
                return (
                    f"{verdict} the best part of {witness} saves {saved} (penalties less edges), "
                    f"{relation} than the {cost} that this edge costs."
                )
        return f"{verdict} it lies within {witness}, which is not joined to the root; that saves {cost}."

    @_sentence.register
    def _(self, event: e.PenaltiesPaid, step: int) -> str:
        if not event.vertices:
            return "The tree holds every vertex that has a penalty, so none is paid."
        left_out = self.instance.set_name(np.array(event.vertices))
        return f"The tree leaves out {left_out}, so {self.number(event.amount)} is paid in penalties."

    @_sentence.register
    def _(self, event: e.EdgesShortcut, step: int) -> str:
        before, after = (fsum(link.cost for link in links) for links in (event.removed, event.added))
        new, old = (", ".join(map(self.edge, links)) for links in (event.added, event.removed))
        if event.optimal:
            change = f"The tree on {self.instance.set_name(np.array(event.vertices))} becomes its cheapest matching"
        else:
            change = (
                f"Vertex {self.instance.name(event.vertices[1])} has more than one edge, so two are shortcut"
            )
        if len(event.removed) > 4:
            old = count(len(event.removed), "edge")
        swap = (
            f"{new} (cost {self.number(after)}) replace{'s' if len(event.added) == 1 else ''}"
            if new
            else "it drops"
        )
        sentence = f"{change}: {swap} {old} (cost {self.number(before)})"
        if any(link.via for link in event.added):
            sentence += ", along shortest paths"
        if after > before * (1 + 1e-9):
            sentence += "; this costs more because rounded distances break the triangle inequality"
        return sentence + "."

    @_sentence.register
    def _(self, event: e.Finished, step: int) -> str:
        run = self.run
        if not run.certified:
            return f"The certificate failed: {'; '.join(run.certificate.faults if run.certificate else ())}."
        if run.cost == 0:
            return "Done: the solution costs nothing, so it is optimal."
        if run.cost <= run.lower_bound * (1 + 1e-9):
            return (
                f"Done: the cost {self.number(run.cost)} equals the lower bound, so the solution is optimal."
            )
        if run.lower_bound == 0:
            return f"Done: the solution costs {self.number(run.cost)}, and the duals prove no bound above 0."
        cost, bound, ratio = self.number.quotient(run.cost, run.lower_bound)
        if self.problem.optimal_because:
            since = self.problem.optimal_because
            return f"Done: the cost {cost} is optimal, since {since}; the duals alone prove only {bound}."
        within = "" if run.guarantee is None else f", within the guarantee of {factor(run.guarantee)}"
        between = f"between the lower bound {bound} and the cost {cost}"
        return f"Done: the optimum lies {between}, a ratio of {ratio}{within}."
