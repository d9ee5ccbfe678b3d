"""Runs one job at a time off the window's thread. Starting another cancels it and drops its result."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event, Thread
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from engine.basics.progress import Cancelled, Progress


@dataclass(eq=False)
class _Job:
    done: Callable[[Any], None]
    stop: Event = field(default_factory=Event)
    fraction: float = 0.0

    def report(self, fraction: float) -> None:
        if self.stop.is_set():
            raise Cancelled
        self.fraction = fraction


class Worker(QObject):
    ticked = Signal()  # The job began, got further or ended.
    failed = Signal(object)
    _ended = Signal(object, object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.label = ""
        self.slow = False  # The job has run for long enough that its progress is worth showing.
        self._job: _Job | None = None
        self._threads: list[Thread] = []
        self._timer = QTimer(self, interval=200)
        self._timer.timeout.connect(self._tick)
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def fraction(self) -> float:
        return self._job.fraction if self._job else 0.0

    def start(self, label: str, work: Callable[[Progress], Any], done: Callable[[Any], None]) -> None:
        self.cancel()
        self.label, self._job = label, _Job(done)
        thread = Thread(target=self._run, args=(self._job, work), name=f"moatlab: {label}", daemon=True)
        self._threads = [*filter(Thread.is_alive, self._threads), thread]
        thread.start()
        self._timer.start()
        self.ticked.emit()

    def cancel(self) -> None:
        if self._job:
            self._job.stop.set()
            self._finish()

    def shut_down(self) -> None:
        self.cancel()
        for thread in self._threads:
            thread.join()

    def _run(self, job: _Job, work: Callable[[Progress], Any]) -> None:
        try:
            self._ended.emit(job, work(job.report), None)
        except Cancelled:
            pass
        except Exception as error:
            self._ended.emit(job, None, error)

    def _deliver(self, job: _Job, result: Any, error: Exception | None) -> None:
        if job is self._job:
            self._finish()
            if error is None:
                job.done(result)
            else:
                self.failed.emit(error)

    def _tick(self) -> None:
        self.slow = True
        self.ticked.emit()

    def _finish(self) -> None:
        self._job, self.slow = None, False
        self._timer.stop()
        self.ticked.emit()
