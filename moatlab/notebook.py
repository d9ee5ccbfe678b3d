"""The public run, which shows itself in Jupyter."""

from dataclasses import fields
from functools import cache
from html import escape
from io import BytesIO
from typing import Any

import engine.runs.run
from animations.late import figures
from animations.methods import board_for
from animations.scenes.themes import LIGHT
from animations.system import Unavailable
from moatlab import late
from moatlab.solution_graph import solution_graph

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
        late.plot.plot_frame(figure.subplots(), board, board.last, LIGHT)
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


def showing_itself(run: engine.runs.run.Run) -> Run:
    """The same run, in a class that is both its method's and the public one."""
    kind: type = type(run)
    return _public(kind)(**{field.name: getattr(run, field.name) for field in fields(run)})


@cache
def _public(kind: type) -> type[Run]:
    return type("Run", (Run, kind), {"__module__": "moatlab"})
