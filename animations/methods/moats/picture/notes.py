"""The notes beside vertices: what a set has left of its penalty, or what it needs and has."""

from collections.abc import Mapping

import numpy as np

from animations.methods.moats.replay import MoatMoment, MoatReplay, Purses
from animations.scenes.cast import amounts
from animations.scenes.numbers import Numbers
from animations.scenes.things import Note
from engine.basics.arrays import Flags
from engine.methods.moats.events import Demand, PenaltiesPaid
from engine.methods.moats.run import MoatRun, Phase

_GAVE_UP = Note("gave up", 0.0)


class AmountNotes:
    """Vertices' own amounts, such as depots' opening costs, at every step."""

    def __init__(self, run: MoatRun, number: Numbers) -> None:
        self._own = {vertex: Note(text) for vertex, text in amounts(run, number).items()}

    @property
    def room(self) -> Mapping[int, str]:
        """The widest note that each vertex may get."""
        return {vertex: note.text for vertex, note in self._own.items()}

    def at(self, moment: MoatMoment, seen: Flags | None = None) -> dict[int, Note]:
        """The notes of vertices that are not `seen` may be left out."""
        if seen is None:
            return dict(self._own)
        return {vertex: self._own[vertex] for vertex in np.flatnonzero(seen).tolist() if vertex in self._own}


class PenaltyNotes(AmountNotes):
    def __init__(self, run: MoatRun, number: Numbers, purses: Purses) -> None:
        super().__init__(run, number)
        self._run, self._number, self._purses = run, number, purses
        self._penalty = run.case.attribute("penalty").tolist()
        self._richest: list[int] = []  # Each set's note stands at its vertex with the largest penalty.
        for moat in run.phases[0].family.sets:
            candidates = [*moat.own, *(self._richest[child] for child in moat.children)]
            self._richest.append(max(candidates, key=lambda v: (self._penalty[v], -v)))
        self._stands_at = np.array(self._richest, dtype=np.intp)
        # The thesis's pruning decides each edge by who was in a set that gave up. Strong pruning goes by penalties.
        family = run.phases[0].family
        around = family.innermost(np.array([moat.exhausted for moat in family.sets], dtype=bool))[family.leaf]
        self._given_up = np.flatnonzero((around >= 0) & (run.case.params["pruning"] == "gw")).tolist()
        # A root that is chosen on the way has no marker, since it would give the choice away.
        self._late_root: dict[int, Note] = {}
        if run.rootless:
            own = self._own.get(run.root)
            self._late_root[run.root] = Note(f"root, {own.text}" if own else "root", urgent=True)

    @property
    def room(self) -> Mapping[int, str]:
        widest = "0" * len(self._number(max(self._penalty, default=0.0) * 1.2345678))
        usual = max(f"pays {widest}", _GAVE_UP.text, key=len)
        for_root = {vertex: max(note.text, usual, key=len) for vertex, note in self._late_root.items()}
        return dict.fromkeys(self._own, usual) | for_root

    def at(self, moment: MoatMoment, seen: Flags | None = None) -> dict[int, Note]:
        events = self._run.events
        if len(events) > 1 and events[moment.step].stage == "grow":
            return self._while_growing(moment, seen)
        notes = super().at(moment, seen) | self._late_root
        if events[moment.step].stage == "delete":
            notes |= {vertex: Note(_GAVE_UP.text) for vertex in self._given_up if vertex in notes}
        for event in events[max(moment.settled - 1, 0) : moment.settled + 1]:
            if isinstance(event, PenaltiesPaid):
                notes |= {
                    v: Note(f"pays {self._number(self._penalty[v])}")
                    for v in event.vertices
                    if seen is None or seen[v]
                }
        return notes

    def _while_growing(self, moment: MoatMoment, seen: Flags | None) -> dict[int, Note]:
        notes, tops = {}, moment.outermost()
        for index in (tops if seen is None else tops[seen[self._stands_at[tops]]]).tolist():
            if moment.is_active(index):
                left = self._purses.left(index, moment)
                notes[self._richest[index]] = Note(
                    f"{self._number(left)} left", left / self._purses.total[index], urgent=True
                )
            elif moment.family.sets[index].exhausted:
                notes[self._richest[index]] = _GAVE_UP
        return notes


class DemandNotes(AmountNotes):
    """Each active set's note stands at its first vertex."""

    def __init__(self, run: MoatRun, number: Numbers, replay: MoatReplay) -> None:
        super().__init__(run, number)
        self._notes: dict[tuple[Phase, int], tuple[int, Note]] = {}
        for phase in run.phases:
            for index in np.flatnonzero(phase.family.counts).tolist():
                members = phase.family.members(index)
                demand = phase.family.sets[index].demand or _demand(run, replay, phase, set(members.tolist()))
                cut = f", cut {run.case.set_name(np.array(demand.cut), room=14)}" if demand.cut else ""
                self._notes[phase, index] = (
                    int(members.min()),
                    Note(f"has {demand.have} of {demand.need}{cut}", urgent=True),
                )

    @property
    def room(self) -> Mapping[int, str]:
        return {
            vertex: note.text
            for vertex, note in sorted(self._notes.values(), key=lambda pair: len(pair[1].text))
        }

    def at(self, moment: MoatMoment, seen: Flags | None = None) -> dict[int, Note]:
        return dict(self._notes[moment.phase, s] for s in moment.outermost().tolist() if moment.is_active(s))


def _demand(run: MoatRun, replay: MoatReplay, phase: Phase, inside: set[int]) -> Demand:
    """For a phase that asked no oracle: what the set needs in all, and what earlier phases gave it."""
    earlier = (life.link for life in replay.lives if life.added < phase.first_step < life.removed)
    have = sum(link.copies for link in earlier if (link.u in inside) != (link.v in inside))
    return Demand(run.problem.function(run.case)(np.array(sorted(inside))), have)


def notes_for(run: MoatRun, number: Numbers, replay: MoatReplay) -> AmountNotes:
    if replay.purses:
        return PenaltyNotes(run, number, replay.purses)
    return DemandNotes(run, number, replay) if len(run.phases) > 1 else AmountNotes(run, number)
