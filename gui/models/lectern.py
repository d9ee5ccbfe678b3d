"""The lecture that is open. One of its parts is the document, and the others wait with their histories."""

from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from animations.scenes.proof_board import ProofBoard
from engine.basics.errors import InputError
from engine.editing.lecture import Lecture, Part
from engine.formats import lecture_file
from gui.models.document import Aside, Document
from gui.models.player import Player
from gui.models.solver import Solver


@dataclass(eq=False)
class _Entry:
    part: Part
    aside: Aside


class Lectern(QObject):
    changed = Signal()
    leaving = Signal()  # The part that is on show.
    mode_wanted = Signal(str)

    def __init__(self, document: Document, solver: Solver, player: Player) -> None:
        super().__init__()
        self._document, self._solver, self._player = document, solver, player
        self._entries: list[_Entry] = []
        self.index, self.title = 0, ""
        self.path: Path | None = None
        self._rearranged = self._turning = False
        self._arriving: bool | None = None  # Until the part is solved: whether it is entered at its end.
        document.replaced.connect(self._close)
        solver.changed.connect(self._arrive)

    @property
    def active(self) -> bool:
        return bool(self._entries)

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(
            replace(
                entry.part, instance=self._document.instance if place == self.index else entry.aside.instance
            )
            for place, entry in enumerate(self._entries)
        )

    @property
    def part(self) -> Part | None:
        return self._entries[self.index].part if self._entries else None

    @property
    def lecture(self) -> Lecture:
        return Lecture(self.parts, self.title)

    @property
    def name(self) -> str:
        return self.path.name if self.path else self.title or "Lecture"

    @property
    def modified(self) -> bool:
        others = (entry.aside for place, entry in enumerate(self._entries) if place != self.index)
        return self._rearranged or self._document.modified or any(each.done != each.saved for each in others)

    def open(self, lecture: Lecture, path: Path | None = None, unsaved: bool = False) -> None:
        self._entries, self.title, self.path = [*map(_entry, lecture.parts)], lecture.title, path
        self._rearranged = unsaved
        self._take_up(0, at_end=False)

    def save(self, path: Path) -> None:
        lecture_file.save(self.lecture, path)
        for entry in self._entries:
            entry.aside = replace(entry.aside, saved=entry.aside.done)
        self.path, self._rearranged = path, False
        self._document.mark_saved()
        self.changed.emit()

    def add(self, parts: tuple[Part, ...]) -> None:
        """If no lecture is open, one begins with the document."""
        if max(len(self._entries), 1) + len(parts) > lecture_file.MOST_PARTS:
            raise InputError(f"A lecture has at most {lecture_file.MOST_PARTS} parts.")
        if not self._entries:
            source = self._document.source
            self._entries = [_entry(Part(self._document.instance, name=source.stem if source else ""))]
        self._entries += map(_entry, parts)
        self._note_change()

    def remove(self, place: int) -> None:
        """A lecture keeps at least one part."""
        if len(self._entries) > 1:
            if place == self.index:
                self.show(place + 1 if place + 1 < len(self._entries) else place - 1)
            self._rearrange([entry for other, entry in enumerate(self._entries) if other != place])

    def move(self, place: int, to: int) -> None:
        entries = self._entries.copy()
        entries.insert(max(to, 0), entries.pop(place))
        self._rearrange(entries)

    def change(self, place: int, part: Part) -> None:
        self._entries[place].part = part
        self._note_change()

    def rename(self, title: str) -> None:
        self.title = title
        self._note_change()

    def show(self, place: int, at_end: bool = False) -> None:
        if 0 <= place < len(self._entries):
            self.leaving.emit()
            self._entries[self.index].aside = self._document.put_aside()
            self._take_up(place, at_end)

    @property
    def span(self) -> tuple[int, int]:
        """Of the steps on show: the part's range of its run, or all of its proof."""
        last = self._player.last
        return (
            self.part.span(last)
            if self.part and not self._proving and self._solver.level is None
            else (0, last)
        )

    @property
    def following(self) -> str:
        """In words, what comes after the steps on show."""
        if self.part and self.part.proof and not self._proving:
            return "The proof"
        return self.parts[self.index + 1].title if self.index + 1 < len(self._entries) else ""

    def pass_on(self, direction: int) -> bool:
        """Goes beyond the steps on show, if the playhead is at that end of them. False if it should step as usual."""
        if self.part is None or self._solver.level is not None:
            return False
        if self._arriving is not None and self._solver.worker.busy:
            return True
        end = self.span[direction > 0]
        if (self._player.place - end) * direction < 0:
            return False
        if self._player.moving:
            self._player.seek(end)
        elif self._proving if direction < 0 else self.part.proof and not self._proving:
            self._enter(proof=direction > 0, at_end=direction < 0)
        else:
            self.show(self.index + direction, at_end=direction < 0)
        return True

    @property
    def _proving(self) -> bool:
        return isinstance(self._solver.board, ProofBoard)

    def _take_up(self, place: int, at_end: bool) -> None:
        if self._proving:
            self.mode_wanted.emit("watch")
        self.index, self._turning, self._arriving = place, True, None
        self.changed.emit()
        self._document.take_up(self._entries[place].aside)
        self._turning, self._arriving = False, at_end
        self._arrive()

    def _arrive(self) -> None:
        if self._arriving is not None and self.part and self._solver.current:
            at_end, self._arriving = self._arriving, None
            self._enter(at_end and self.part.proof, at_end)
        self._player.break_at = self.span[1]

    def _enter(self, proof: bool, at_end: bool) -> None:
        if proof != self._proving:
            self.mode_wanted.emit("prove" if proof else "watch")
        self._player.seek(self.span[at_end])
        self.changed.emit()

    def _rearrange(self, entries: list[_Entry]) -> None:
        self._entries, self.index = entries, entries.index(self._entries[self.index])
        self._note_change()

    def _note_change(self) -> None:
        self._rearranged, self._player.break_at = True, self.span[1]
        self.changed.emit()

    def _close(self) -> None:
        """Something else was opened."""
        if self._entries and not self._turning:
            self._entries, self.index, self.title, self.path = [], 0, "", None
            self._rearranged, self._arriving = False, None
            self.changed.emit()


def _entry(part: Part) -> _Entry:
    return _Entry(part, Aside(part.instance, part.instance, None, None))
