"""Cost, bound and guarantee x bound over a run's steps, drawn by matplotlib."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animations.late import agg, figures
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from engine.basics.wording import plural

_MOST_POINTS = 400
_ANY_STEPS = (
    1,
    1.5,
    2,
    2.5,
    3,
    4,
    5,
    6,
    8,
    10,
)  # Between ticks. More than usual, so that a low chart gets a few.


@dataclass(frozen=True)
class Chart:
    pixels: NDArray[np.uint8]  # Rows of RGBA.
    plot: tuple[float, float, float, float]  # The axes' left, top, right and bottom, as shares of the image.


def series(board: Storyboard) -> tuple[list[int], dict[str, list[float]]]:
    steps = sorted({round(step) for step in np.linspace(0, board.last, min(board.last + 1, _MOST_POINTS))})
    moments = map(board.replay.at, steps)
    values = [(moment.cost, moment.proved_bound if moment.is_bounded else np.nan) for moment in moments]
    counted = board.problem.maximises
    value_name, bound_name = (plural(counted), "upper bound") if counted else ("cost", "bound")
    lines = {value_name: [cost for cost, _ in values], bound_name: [bound for _, bound in values]}
    if (factor := board.run.guarantee) is not None:
        lines["guarantee × bound"] = [factor * bound for bound in lines[bound_name]]
    return steps, lines


def draw_chart(board: Storyboard, size: tuple[int, int], ratio: float, theme: Theme) -> Chart:
    width, height = max(size[0], 120), max(size[1], 80)
    plot = 46 / width, 24 / height, 1 - 12 / width, 1 - 22 / height
    figure = figures.Figure(figsize=(width / 100, height / 100), dpi=100 * ratio, facecolor=theme.paper)
    axes = figure.add_axes(
        (plot[0], 1 - plot[3], plot[2] - plot[0], plot[3] - plot[1]), facecolor=theme.paper
    )
    steps, lines = series(board)
    looks = (
        (theme.ink, "-", 1.8, "steps-post"),
        (theme.accent, "-", 1.2, "default"),
        (theme.deleted, "--", 1.2, "default"),
    )
    for (name, values), (colour, dashes, thickness, drawing) in zip(lines.items(), looks, strict=False):
        axes.plot(
            steps, values, color=colour, linestyle=dashes, linewidth=thickness, drawstyle=drawing, label=name
        )
    axes.set_xlim(0, max(board.last, 1))
    axes.set_ylim(bottom=0)
    axes.locator_params("x", nbins=6, integer=True, steps=_ANY_STEPS)
    axes.locator_params("y", nbins=4, steps=_ANY_STEPS)
    axes.yaxis.set_major_formatter(
        lambda value, _: f"{value:.3g}" if value < 1e3 or value >= 1e6 else f"{value / 1e3:g}k"
    )
    axes.tick_params(colors=theme.muted, labelsize=8, length=2)
    axes.spines[:].set_color(theme.border)
    spacing: dict[str, Any] = {"borderaxespad": 0, "columnspacing": 1.2}
    figure.legend(loc="upper center", ncols=3, frameon=False, fontsize=8, labelcolor=theme.muted, **spacing)
    canvas = agg.FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    return Chart(np.array(canvas.buffer_rgba()), plot)  # type: ignore[no-untyped-call]
