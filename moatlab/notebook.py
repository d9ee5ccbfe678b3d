"""A run that shows itself in Jupyter."""

from html import escape
from io import BytesIO

import engine.run

_MOST_PLAYED = 400  # Steps. A longer run would make the notebook heavy, and shows its end alone.


class Run(engine.run.Run):
    """The result of `moatlab.solve`."""

    def _repr_png_(self) -> bytes:
        from matplotlib.figure import Figure

        from moatlab.api import plot

        figure, buffer = Figure(figsize=(8, 5), layout="constrained"), BytesIO()
        plot(self, ax=figure.subplots())
        figure.savefig(buffer, format="png", dpi=100)
        return buffer.getvalue()

    def _repr_html_(self) -> str | None:
        """The web page's player. With None, Jupyter shows the picture."""
        if len(self.events) > _MOST_PLAYED:
            return None
        try:
            from animations.export import Options, start_qt, webpage
        except ImportError:  # Notebook servers often lack Qt's system libraries.
            return None
        from animations.boards import board_for

        start_qt()
        webpage.write_page(board_for(self), page := BytesIO(), Options(size=(960, 576)), lambda _: None)
        source = escape(page.getvalue().decode())
        style = "width:100%;height:620px;border:0"
        return f'<iframe title="Moatlab" sandbox="allow-scripts" style="{style}" srcdoc="{source}"></iframe>'
