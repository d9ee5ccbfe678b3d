"""The public run, which shows itself in Jupyter, and the axes for a plot."""

import sys
import warnings
from dataclasses import fields
from functools import cache
from html import escape
from io import BytesIO
from typing import TYPE_CHECKING, Any

import engine.runs.run
from animations.late import figures, pyplot
from animations.methods import board_for
from animations.scenes.themes import LIGHT
from animations.system import Unavailable
from moatlab import late
from moatlab.solution_graph import solution_graph

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PLAYED = 400  # Steps. A longer run would make the notebook heavy, and shows its end alone.


class Run(engine.runs.run.Run):
    """The result of `moatlab.solve`."""

    def to_networkx(self) -> Any:
        """The solution's edges and vertices. Those of a networkx graph are its own nodes, with their attributes."""
        return solution_graph(self)

    def _repr_png_(self) -> bytes:
        figure = figures.Figure(figsize=(8, 5), layout="constrained")
        buffer = BytesIO()
        board = board_for(self)
        if note := late.plot.plot_frame(figure.subplots(), board, board.last, LIGHT):
            warnings.warn(note, stacklevel=2)
        figure.savefig(buffer, format="png", dpi=100)
        return buffer.getvalue()

    def _repr_html_(self) -> str | None:
        """The web page's player. With None, Jupyter shows the picture."""
        if len(self.events) > _MOST_PLAYED:
            return None
        try:
            source = escape(late.formats.player_page(self, (960, 576)))
        except Unavailable:  # Notebook servers often lack Qt's system libraries.
            return None
        style = "width:100%;height:620px;border:0"
        return f'<iframe title="Moatlab" sandbox="allow-scripts" style="{style}" srcdoc="{source}"></iframe>'


def new_axes() -> "Axes":
    """On a desktop pyplot opens its window with Qt, which would abort the process if it could not."""
    uses_qt = "qt" in pyplot.get_backend().lower()
    if uses_qt and not {"PyQt5", "PyQt6"} & sys.modules.keys():  # Another binding's Qt is not ours to try.
        late.display.check_display('Give `ax`, or call `matplotlib.use("agg")`, to plot without a window.')
    return pyplot.subplots(figsize=(8, 5), layout="constrained")[1]


def showing_itself(run: engine.runs.run.Run) -> Run:
    """The same run, in a class that is both its method's and the public one."""
    kind: type = type(run)
    return _public(kind)(**{field.name: getattr(run, field.name) for field in fields(run)})


@cache
def _public(kind: type) -> type[Run]:
    return type("Run", (Run, kind), {"__module__": "moatlab"})
