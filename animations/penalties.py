"""What each set has left of its penalty, as notes beside vertices."""

from animations.numbers import Numbers
from animations.replay import Moment, Replay
from animations.scene import Note
from engine.events import PenaltiesPaid
from engine.run import Run


class PenaltyNotes:
    def __init__(self, run: Run, replay: Replay, number: Numbers) -> None:
        self._run, self._replay, self._number = run, replay, number
        self._penalty = run.case.attribute("penalty").tolist()
        self._richest: list[int] = []  # Each set's note stands at its vertex with the largest penalty.
        self.total: list[float] = []
        for moat in run.family.sets:
            candidates = [*moat.own, *(self._richest[child] for child in moat.children)]
            self._richest.append(max(candidates, key=lambda v: (self._penalty[v], -v)))
            self.total.append(
                sum(self._penalty[v] for v in moat.own) + sum(self.total[c] for c in moat.children)
            )
        self._within = run.family.totals(run.family.y) - run.family.y

    def left(self, index: int, moment: Moment) -> float:
        left = float(self.total[index] - self._within[index] - moment.duals[index])
        return left if left > 1e-12 * self.total[index] else 0.0

    def at(self, moment: Moment) -> dict[int, Note]:
        events = self._run.events
        if len(events) > 1 and events[moment.step].stage == "grow":
            return self._while_growing(moment)
        notes = {
            v: Note(f"π = {self._number(penalty)}") for v, penalty in enumerate(self._penalty) if penalty
        }
        for event in events[max(moment.settled - 1, 0) : moment.settled + 1]:
            if isinstance(event, PenaltiesPaid):
                notes |= {v: Note(f"pays {self._number(self._penalty[v])}") for v in event.vertices}
        return notes

    def _while_growing(self, moment: Moment) -> dict[int, Note]:
        notes = {}
        for index in self._replay.outermost(moment).tolist():
            if self._replay.is_active(index, moment):
                left = self.left(index, moment)
                notes[self._richest[index]] = Note(f"{self._number(left)} left", left / self.total[index])
            elif self._run.family.sets[index].exhausted:
                notes[self._richest[index]] = Note("gave up", 0.0)
        return notes
