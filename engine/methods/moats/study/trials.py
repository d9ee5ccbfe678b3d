"""Makes the instances, measures their runs, and fits the constants."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from time import perf_counter

import numpy as np

from engine.basics.errors import InputError
from engine.basics.progress import Progress, silent
from engine.instances.instance import Instance, Link, total_cost
from engine.methods.moats.events import EdgeBought, EdgeDecided
from engine.methods.moats.method import METHOD
from engine.methods.moats.study.thesis import STRUCTURE
from engine.runs.connectivity import component_labels, degrees
from engine.runs.optimum import TIME_LIMIT, seek_optimum


@dataclass(frozen=True)
class Trial:
    name: str
    n: int
    metric: str
    cost: float
    bound: float
    forest: float  # The cost after deletion and before shortcuts.
    optimum: float | None
    certified: bool
    seconds: float
    counts: dict[str, int]  # For each row of Table 8.5.


def random_points(n: int, metric: str, seed: int, trial: int) -> Instance:
    xy = np.random.default_rng([seed, n, trial]).random((n, 2))
    return _matching(Instance(tuple(map(str, range(1, n + 1))), xy, metric=metric, title=f"trial {trial}"))


def _matching(points: Instance) -> Instance:
    return replace(points, problem="matching", params={"deletion": "reverse"})


def as_in_the_thesis(instance: Instance, metric: str | None) -> Instance:
    """Of an odd number of points, the last in the order of (x, y) is left out."""
    if instance.edges is not None or instance.n < 2:
        raise InputError(
            "The study is of two or more points in the plane, and this file holds something else."
        )
    kept = np.sort(np.lexsort(instance.xy.T[::-1])[: instance.n - instance.n % 2])
    points = Instance(tuple(instance.ids[v] for v in kept), instance.xy[kept], rounding=instance.rounding)
    return _matching(replace(points, metric=metric or instance.metric, title=instance.title))


def measure(instance: Instance, exact: bool, progress: Progress) -> Trial:
    start = perf_counter()
    run = METHOD.certified_run(instance, progress)
    seconds = perf_counter() - start
    bought = [event.link for event in run.events if isinstance(event, EdgeBought)]
    kept = [event.link for event in run.events if isinstance(event, EdgeDecided) and event.kept]
    counts = _counts("F", instance.n, bought) | _counts("F′", instance.n, kept)
    optimum = seek_optimum(METHOD, run, TIME_LIMIT, silent).optimum if exact else None
    values = run.cost, run.lower_bound, total_cost(kept), optimum
    rows = {name: counts.get(name, 0) for name in STRUCTURE}
    return Trial(instance.title, instance.n, instance.metric, *values, run.certified, seconds, rows)


def _counts(name: str, n: int, links: Sequence[Link]) -> dict[str, int]:
    sizes = np.bincount(component_labels(n, links))
    return {
        f"{name} edges": len(links),
        f"{name} components": int(np.count_nonzero(sizes)),
        **{f"{name} degree {d}": many for d, many in enumerate(np.bincount(degrees(n, links)).tolist())},
        **{f"{name} components of {s}": many for s, many in enumerate(np.bincount(sizes)[:11].tolist())},
    }


def fit(trials: Sequence[Trial], value: str) -> tuple[float, float, float] | None:
    """β, its standard error and α, by least squares. It takes two sizes and three trials."""
    known = [(trial.n, getattr(trial, value)) for trial in trials if getattr(trial, value) is not None]
    if len({n for n, _ in known}) < 2 or len(known) < 3:
        return None
    sizes, values = np.array(known).T
    (beta, alpha), covariance = np.polyfit(np.sqrt(sizes), values, 1, cov=True)
    return float(beta), float(np.sqrt(covariance[0, 0])), float(alpha)
