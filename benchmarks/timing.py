"""Timing and printing that the benchmarks share."""

from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter

import moatlab


def seconds(work: Callable[[], object], repeats: int = 7, warm: bool = True) -> float:
    """The median, after one run to warm up."""
    if warm:
        work()
    times = []
    for _ in range(repeats):
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return median(times)


def report(work: str, ours: float, peer: str, theirs: float) -> None:
    ours, theirs, ratio = (float(f"{each:.2g}") for each in (ours, theirs, ours / theirs))
    print(f"| {work} | {ours:g} s | {peer} | {theirs:g} s | {ratio:g} |", flush=True)


def published(folder: Path | None, *names: str) -> dict[str, moatlab.Instance]:
    """Those of these files that lie in the folder, at any depth."""
    return {f"`{name}`": moatlab.load(path) for name in names if folder for path in folder.rglob(name)}
