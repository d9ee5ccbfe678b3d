"""Calls HiGHS through scipy. It cannot be interrupted, so a long call runs in a process that can be ended."""

import ctypes
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from threading import Lock
from time import monotonic
from typing import Any

from engine.basics.arrays import Floats
from engine.basics.late import optimize
from engine.basics.progress import heartbeat

_QUICK = 0.5  # Seconds that a call may take in this process.

_ONE_AT_A_TIME = Lock()  # Two threads must not both redirect the output.
Answer = tuple[int, Floats | None, Floats | None]  # scipy's status, the values, and the rows' duals.


class OutOfTime(Exception):
    """The time limit passed before an answer was proved."""


def call(problem: dict[str, Any], deadline: float, quick: float = _QUICK) -> Answer:
    """After `quick` seconds, it starts afresh in another process."""
    heartbeat()
    if deadline <= monotonic():
        raise OutOfTime
    answer = _solve(problem, min(quick, deadline - monotonic()))
    if answer[0] == 1 and deadline > monotonic():
        answer = _solve_elsewhere(problem, deadline)
    if answer[0] == 1:
        raise OutOfTime
    return answer


def _solve(problem: dict[str, Any], seconds: float) -> Answer:
    with _ONE_AT_A_TIME, _silence() if "integrality" in problem else nullcontext():
        result = optimize.linprog(**problem, options={"time_limit": max(seconds, 0.001), "mip_rel_gap": 0})
    return result.status, result.x, result.ineqlin.marginals if result.status == 0 else None


@contextmanager
def _silence() -> Iterator[None]:
    """HiGHS's integer solver now and then prints a line of its own, which would spoil `--json`."""
    try:
        saved = os.dup(1)
    except OSError:  # A windowed program may have no standard output.
        yield
        return
    if sys.stdout:
        sys.stdout.flush()
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(saved, 1)
        os.close(saved)


def _solve_elsewhere(problem: dict[str, Any], deadline: float) -> Answer:
    script = f"import sys; sys.path.insert(0, {str(Path(__file__).parents[2])!r}); import {__name__} as h; h.serve()"
    request = pickle.dumps((problem, min(deadline - monotonic(), 1e9)))
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [sys.executable, "-P", "-c", script],
        stdin=pipe,
        stdout=pipe,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    ) as child:
        try:
            assert child.stdin is not None
            child.stdin.write(request)
            child.stdin.flush()
            while monotonic() < deadline:
                heartbeat()
                try:
                    output = child.communicate(timeout=0.1)[0]
                except subprocess.TimeoutExpired:
                    continue
                return pickle.loads(output.rpartition(_MARK)[2]) if _MARK in output else (4, None, None)
            raise OutOfTime
        finally:
            child.kill()


_MARK = b"\0moatlab answer\0"  # HiGHS sometimes prints.


def serve() -> None:
    answer = _solve(*pickle.load(sys.stdin.buffer))
    sys.stdout.buffer.write(_MARK + pickle.dumps(answer))
