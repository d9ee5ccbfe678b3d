"""The playhead: where in the run the window is, and how it moves."""

from math import ceil, floor

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from animations.scenes.timeline import Timeline
from gui.models.solver import Solver

SPEEDS = (0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
_STEPPING = 1.6  # A step that was asked for moves this much faster than one that is played.


class Player(QObject):
    moved = Signal()
    state_changed = Signal()
    driven = Signal()  # The user, and not an edit, is moving the playhead.

    def __init__(self, solver: Solver) -> None:
        super().__init__()
        self._solver = solver
        self.position, self.speed, self.playing = 0.0, 1.0, False
        self._target: int | None = None  # The step that a single step is heading for.
        self._seconds = 0.0
        self.limit: int | None = None  # The playhead may not pass it.
        self.stops: list[int] = []  # Playing pauses at these steps.
        self.break_at = 0  # It pauses here too: the end of a lecture's part.
        self.instant = False  # Reduced motion: only whole steps are shown.
        self._until = 0  # Where playing will pause.
        # The place that the user chose. Edits leave it alone, so a drag returns to where it began.
        self._anchor = self._timeline.anchor(0.0)
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=15, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(lambda: self.advance(self._clock.restart() / 1000))
        solver.changed.connect(self._follow_run)

    @property
    def _timeline(self) -> Timeline:
        return self._solver.board.timeline

    @property
    def last(self) -> int:
        return self._timeline.last

    @property
    def step(self) -> int:
        return ceil(self.position)

    @property
    def place(self) -> float:
        """Where it is, or the step that it is on its way to."""
        return self.position if self._target is None else self._target

    @property
    def moving(self) -> bool:
        return self._timer.isActive()

    @property
    def reach(self) -> int:
        return self.last if self.limit is None else min(self.limit, self.last)

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif self.last:
            if self.position >= self.last:
                self._move(0.0)
            ahead = (stop for stop in (*self.stops, self.break_at) if stop > self.position)
            self.play_to(min(ahead, default=self.reach))

    def play_to(self, step: int) -> None:
        self.playing, self._target, self._seconds = True, None, self._timeline.seconds_at(self.position)
        self._until = min(step, self.reach)
        self._run()

    def go_to(self, step: int) -> None:
        """Like stepping there: the further it is, the faster it goes."""
        self.playing, self._target = False, min(max(step, 0), self.reach)
        if self.instant or self._target == self.position:
            self.seek(self._target)
        else:
            self._run()

    def pause(self) -> None:
        self.playing, self._target = False, None
        self._timer.stop()
        self.state_changed.emit()

    def seek(self, position: float) -> None:
        self.pause()
        self._move(position)

    def step_by(self, direction: int) -> None:
        """Presses that come faster than the animation add up, and it hurries to catch them."""
        origin = self._target
        if origin is None or (origin - self.position) * direction < 0:
            origin = floor(self.position) if direction > 0 else ceil(self.position)
        self.go_to(origin + direction)

    def jump_stage(self, direction: int) -> None:
        ends = [0, *(stage.end for stage in self._timeline.stages)][::direction]
        self.seek(next((end for end in ends if (end - self.position) * direction > 0), ends[-1]))

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.state_changed.emit()

    def change_speed(self, direction: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + direction, 0), len(SPEEDS) - 1)])

    def advance(self, seconds: float) -> None:
        if self.playing:
            self._seconds += min(seconds, 0.5) * self.speed
            position = min(self._timeline.position_at(self._seconds), self._until)
            self._move(ceil(position) if self.instant else position)
            if self.position >= self._until:
                self.pause()
        elif self._target is not None:
            gap = self._target - self.position
            step = floor(self.position) + 1 if gap > 0 else ceil(self.position)
            hurry = max(self.speed, 0.5) * max(1.0, abs(gap)) ** 2
            rate = _STEPPING * hurry / (self._timeline.paces[step].motion or 1.0)
            if abs(gap) <= rate * seconds:
                self.seek(self._target)
            else:
                self._move(self.position + rate * seconds * (1 if gap > 0 else -1))

    def _run(self) -> None:
        if not self.moving:
            self._clock.start()
            self._timer.start()
        self.state_changed.emit()

    def _move(self, position: float) -> None:
        position = float(min(max(position, 0), self.reach))
        self._anchor = self._timeline.anchor(position)
        if position != self.position:
            self.position = position
            self.driven.emit()
            self.moved.emit()

    def _follow_run(self) -> None:
        self.position = self._timeline.position_of(self._anchor)
        self._seconds = self._timeline.seconds_at(self.position)
        self._until = self.last
        if not (self.playing and self.last):
            self.pause()
        self.moved.emit()
