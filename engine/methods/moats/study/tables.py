"""A study's results as Markdown tables and as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from statistics import fmean

from engine.methods.moats.study import thesis
from engine.methods.moats.study.trials import Trial, fit

VALUES = {"forest": "Cost of F′", "cost": "Matching", "optimum": "Optimum", "bound": "Lower bound"}


def gaps(trials: Iterable[Trial], over: str) -> list[float]:
    return [trial.cost / getattr(trial, over) for trial in trials if getattr(trial, over)]


def by_size(trials: Sequence[Trial]) -> dict[int, list[Trial]]:
    return {n: [trial for trial in trials if trial.n == n] for n in sorted({trial.n for trial in trials})}


def structure(trials: Sequence[Trial]) -> dict[str, tuple[float, float]]:
    """Each count for each vertex, ours and the thesis's."""
    vertices, column = sum(trial.n for trial in trials), trials[0].metric == "linf"
    return {
        name: (sum(trial.counts[name] for trial in trials) / vertices, theirs[column])
        for name, theirs in thesis.STRUCTURE.items()
    }


def file_tables(trials: Sequence[Trial]) -> str:
    rows = []
    for trial in trials:
        theirs, name = thesis.FILES.get((trial.n, trial.metric), (None, None)), _as_text(trial.name)
        ours = (next(iter(gaps([trial], over)), None) for over in ("bound", "optimum"))
        figures = [figure for pair in zip(ours, theirs, strict=True) for figure in pair]
        rows.append([name, f"{trial.n:,}", trial.metric, *figures, f"{trial.seconds:.1f}"])
    head = "File", "Points", "Metric", "Cost / bound", "Thesis", "Cost / optimum", "Thesis", "Seconds"
    return _table("Table 8.1", head, rows)


def random_tables(trials: Sequence[Trial]) -> str:
    metric, rows = trials[0].metric, []
    for n, group in by_size(trials).items():
        bound, optimum = gaps(group, "bound"), gaps(group, "optimum")
        theirs = thesis.RANDOM.get((n, metric), (None, None))
        figures = fmean(bound), theirs[0], max(bound), fmean(optimum) if optimum else None, theirs[1]
        rows.append([f"{n:,}", len(group), *figures, f"{fmean(trial.seconds for trial in group):.2f}"])
    head: tuple[str, ...] = ("Points", "Trials", "Mean cost / bound", "Thesis", "Largest")
    head += ("Mean cost / optimum", "Thesis", "Seconds")
    constants = [
        [title, *(fit(trials, value) or (None,) * 3), *thesis.CONSTANTS[metric][value]]
        for value, title in VALUES.items()
    ]
    shares = [[name, f"{ours:.3f}", f"{theirs:.3f}"] for name, (ours, theirs) in structure(trials).items()]
    fitted = ("β √n + α", "β", "Its standard error", "α", "Thesis's β", "Thesis's α")
    ratios = _table("Table 8.3" if metric == "linf" else "Table 8.2", head, rows)
    structures = _table("Table 8.5", ("For each vertex", "Ours", "Thesis"), shares)
    return "\n".join([ratios, _table("Table 8.4", fitted, constants), structures])


def _as_text(name: str) -> str:
    return re.sub(r"([\\`*_|<>\[\]&$])", r"\\\1", " ".join(name.split()))


def _table(title: str, head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = [
        ["–" if c is None else f"{c:.4f}" if isinstance(c, float) else str(c) for c in row] for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(head, *cells, strict=True)]
    lines = [
        f"| {' | '.join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))} |"
        for row in (head, ["-" * width for width in widths], *cells)
    ]
    return "\n".join([f"### Beside {title}", "", *lines, ""])


def _inert(name: str) -> str:
    """A spreadsheet must not take it for a formula."""
    return f"'{name}" if name.lstrip().startswith(tuple("=+-@")) else name


def as_csv(trials: Sequence[Trial]) -> str:
    fields = "n", "metric", "cost", "bound", "forest", "optimum", "certified", "seconds"
    # Text is quoted, so that a name stays one cell where a spreadsheet splits at semicolons.
    writer = csv.writer(text := io.StringIO(), quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(
        ["name", *fields, *(name.replace("′", "_kept").replace(" ", "_") for name in thesis.STRUCTURE)]
    )
    for trial in trials:
        name = _inert(trial.name)
        writer.writerow([name, *(getattr(trial, field) for field in fields), *trial.counts.values()])
    return text.getvalue()
