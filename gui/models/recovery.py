"""Keeps a copy of unsaved work on disk, and finds the copies that a killed process left behind.

Each window has a copy and a lock of its own. A copy whose lock can be taken has lost its window.
"""

import json
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.basics.atomic import write_atomically
from engine.basics.errors import InputError
from engine.editing.configure import configure
from engine.editing.lecture import Lecture
from engine.formats import lecture_file, native
from engine.formats.lecture_file import HoldsLecture
from engine.formats.opening import parse
from engine.instances.instance import Instance
from gui.models.document import Document


class Work(NamedTuple):
    content: Instance | Lecture
    source: Path | None
    writable: bool


@dataclass(frozen=True)
class Orphan:
    file: Path
    work: Work


def _lock(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Only the end of its process frees it.
    return lock


class Recovery(QObject):
    troubled = Signal(str)

    def __init__(self, document: Document, folder: Path, unsaved: Callable[[], Work | None]) -> None:
        super().__init__()
        self._document, self._folder, self._unsaved = document, folder, unsaved
        self.file = folder / f"{os.urandom(8).hex()}.json"
        self._lock, self._warned = _lock(self.file), False
        self._writer = ThreadPoolExecutor(1, "moatlab: recovery")  # One thread, so writes keep their order.
        self._timer = QTimer(self, singleShot=True, interval=400)
        self._timer.timeout.connect(self._keep)
        for signal in (document.changed, document.saved):
            signal.connect(self.schedule)

    def orphans(self) -> Iterator[Orphan]:
        """Newest first. Each is locked while the caller looks at it, and a damaged one is set aside."""
        with suppress(OSError):
            for file in sorted(self._folder.glob("*.json"), key=lambda file: -file.lstat().st_mtime):
                if file != self.file and (lock := _lock(file)).tryLock(0):
                    try:
                        if orphan := self._read(file):
                            yield orphan
                    finally:
                        lock.unlock()

    def adopt(self, orphan: Orphan) -> None:
        """Once the document holds the orphan's work, its copy becomes this window's own."""
        with suppress(OSError):
            self._lock.tryLock(0)
            orphan.file.replace(self.file)

    @staticmethod
    def discard(orphan: Orphan) -> None:
        with suppress(OSError):
            orphan.file.unlink()

    def shut_down(self) -> None:
        self._timer.stop()
        self._writer.shutdown()
        self._remove()
        self._lock.unlock()

    def _read(self, file: Path) -> Orphan | None:
        try:
            data = json.loads(file.read_bytes())
            source = Path(data["source"]) if data["source"] else None
            try:
                content: Instance | Lecture = configure(parse(data["instance"]))
            except HoldsLecture as found:
                content = found.lecture
            return Orphan(file, Work(content, source, data["writable"] is True))
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            with suppress(OSError):
                kept = file.replace(file.with_suffix(".damaged"))
                self.troubled.emit(f"A copy of unsaved work is damaged. It was kept as {kept}.")
            return None

    def schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> None:
        if (work := self._unsaved()) is None:
            self._writer.submit(self._remove)
        elif not self._document.dragging:
            with suppress(OSError):
                self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            self._writer.submit(self._write, *work)

    def _write(self, content: Instance | Lecture, source: Path | None, writable: bool) -> None:
        if (
            isinstance(content, Instance) and content.custom
        ):  # A program's function cannot be kept, but the points can.
            content = replace(content, custom=None, problem="", params={}, lesson=())
        data = {
            "source": source and str(source.absolute()),
            "writable": writable,
            "instance": native.dumps(content)
            if isinstance(content, Instance)
            else lecture_file.dumps(content),
        }
        try:
            write_atomically(self.file, json.dumps(data).encode())
        except InputError as error:
            if not self._warned:
                self._warned = True
                self.troubled.emit(f"Unsaved work would not survive a crash. {error}")

    def _remove(self) -> None:
        with suppress(OSError):
            self.file.unlink()
