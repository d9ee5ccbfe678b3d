"""A study's results beside the thesis's, drawn by matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from animations.late import figures
from animations.scenes.themes import LIGHT
from engine.basics.wording import shorten
from engine.methods.moats.study import thesis
from engine.methods.moats.study.tables import VALUES, by_size, gaps, structure
from engine.methods.moats.study.trials import Trial

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OURS, _THEIRS = LIGHT.accent, LIGHT.muted


def _figure(height: float = 4.2) -> tuple[Figure, Axes]:
    figure = figures.Figure(figsize=(7, height), dpi=130, layout="constrained")
    axes = figure.add_subplot()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def _finish(axes: Axes, label: str) -> None:
    axes.set_xscale("log", base=2)
    axes.set(xlabel="points", ylabel=label)
    axes.legend(frameon=False, fontsize=8, ncols=2)


def random_plots(trials: Sequence[Trial]) -> dict[str, Figure]:
    metric, groups = trials[0].metric, by_size(trials)
    ratios, axes = _figure()
    published = {n: pair for (n, norm), pair in thesis.RANDOM.items() if norm == metric}
    for place, (over, marker) in enumerate((("bound", "o"), ("optimum", "s"))):
        known = {n: found for n, group in groups.items() if (found := gaps(group, over))}
        for n, found in known.items():
            axes.plot([n] * len(found), found, marker, color=_OURS, alpha=0.25, markersize=3)
        if known:
            means = [float(np.mean(found)) for found in known.values()]
            axes.plot(list(known), means, f"{marker}-", color=_OURS, label=f"over the {over}")
        theirs = [pair[place] for pair in published.values()]
        axes.plot(
            list(published), theirs, f"{marker}--", color=_THEIRS, fillstyle="none", label="in the thesis"
        )
    _finish(axes, "cost of the matching, as a ratio")

    constants, axes = _figure()
    sizes = np.geomspace(min(groups), 2 * max(groups), 60)
    for (value, title), marker in zip(VALUES.items(), "^osv", strict=True):
        beta, alpha = thesis.CONSTANTS[metric][value]
        (line,) = axes.plot(
            sizes, beta + alpha / np.sqrt(sizes), "--", linewidth=1, label=f"{title}, thesis's fit"
        )
        own = [(t.n, getattr(t, value) / np.sqrt(t.n)) for t in trials if getattr(t, value) is not None]
        if own:
            axes.plot(*np.array(own).T, marker, color=line.get_color(), alpha=0.6, markersize=4, label=title)
    _finish(axes, "value / √n")
    shape = _bars(structure(trials), "for each vertex")
    return {"ratios": ratios, "constants": constants, "structure": shape}


def file_plots(trials: Sequence[Trial], families: list[str]) -> dict[str, Figure]:
    """`families` are the fonts for the files' names."""
    rows = {
        f"{place}. {shorten(trial.name)}": (
            100 * (next(iter(gaps([trial], "bound")), np.nan) - 1),
            100 * (thesis.FILES.get((trial.n, trial.metric), (np.nan,))[0] - 1),
        )
        for place, trial in enumerate(trials, start=1)
    }
    figure = _bars(rows, "cost above the lower bound, in per cent")
    for name in figure.axes[0].get_yticklabels():
        name.set_fontfamily(families)
    return {"ratios": figure}


def _bars(rows: dict[str, tuple[float, float]], label: str) -> Figure:
    figure, axes = _figure(1.6 + 0.28 * len(rows))
    places, (ours, theirs) = np.arange(len(rows)), np.array(list(rows.values())).T
    axes.barh(places - 0.2, ours, 0.4, color=_OURS, label="ours")
    axes.barh(places + 0.2, theirs, 0.4, color=LIGHT.faint, label="thesis")
    axes.set_yticks(places, list(rows), parse_math=False)
    axes.invert_yaxis()
    axes.set_xlabel(label)
    figure.legend(frameon=False, loc="outside upper right", ncols=2)
    return figure
