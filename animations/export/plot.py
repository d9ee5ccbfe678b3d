"""A frame on matplotlib's axes, for notebooks. The one painter draws it, and it needs no Qt.

The picture is in the instance's own coordinates. The header, the charts and the legend are on an inset that covers
the axes, and the caption is their title.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cache
from math import ceil, inf
from typing import Any
from unicodedata import east_asian_width

from matplotlib import patches
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.text import Text as Label
from PIL import ImageFont

from animations.export.own_words import own_words
from animations.export.shapes import Box, Circle, Lines, Outline, Recorder, Shape, Style, Text
from animations.painting.fonts import FAMILY, font_file, missing_note
from animations.painting.frame import frame_view, page_for, paint_frame
from animations.painting.letters import collecting_letters
from animations.painting.plot_fonts import PlotFonts, fonts_for
from animations.painting.surface import Colour, Font, Point, Rect, Region, Ruler
from animations.painting.unions import outlines, union_of_balls
from animations.painting.view import View
from animations.scenes.scene import Layers
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from engine.basics.inline_math import MARK, Math, flattened, parts

_ALL = Layers()
_MEASURED_AT = 1000
_SMALL, _LEGIBLE = (
    0.42,
    0.56,
)  # Points for each unit of the page: too few for a whole frame, and enough to read.
_ALIGNMENTS = {0.0: "left", 0.5: "center", 1.0: "right"}


def plot_frame(
    axes: Axes,
    board: Storyboard,
    position: float,
    theme: Theme,
    layers: Layers = _ALL,
    asked: Collection[str] = (),
) -> str:
    """Small axes get the picture alone, with a short title, but for the layers that were `asked` for.

    Returns what to tell of letters that no font has.
    """
    titled, layers = layers.captions, replace(layers, captions=False)
    fonts = fonts_for("".join(own_words(board.run)))
    lines = []
    width, height = (max(1.0, side * 72 / axes.figure.dpi) for side in axes.bbox.size)  # In points.
    page = page_for((round(width), round(height)))
    if small := width / page[0] < _SMALL:
        page = width / _LEGIBLE, height / _LEGIBLE
        spared = ("header", "legend", "duals", *(["numbers"] if board.panel else []))
        off: dict[str, Any] = {name: False for name in spared if name not in asked}
        layers = replace(layers, **off)
    view = frame_view(board, position, page, layers, _RULER)[0]
    (left, top), (right, bottom) = view.to_plane(0, 0), view.to_plane(*page)
    axes.set(
        xlim=(left, right), ylim=(bottom, top), aspect="equal", facecolor=theme.paper, xticks=[], yticks=[]
    )
    axes.spines[:].set_visible(False)
    if titled:
        size, step = round(min(10, max(7, width / 45))), ceil(position)
        lines = _RULER.wrapped(board.caption(step), Font(size), width)
        if small:
            lines = [_RULER.elided(f"Step {step}: {board.narrator.summary(step)}", Font(size), width)]
        text, has_math = _for_matplotlib("\n".join(lines), fonts)
        title = axes.set_title(
            text, fontsize=size, loc="left", pad=3, gid="caption", parse_math=has_math, usetex=False
        )
        title.set_fontfamily([*title.get_fontfamily(), *fonts.families[1:]])
    with collecting_letters() as painted:
        paint_frame(_OnAxes(axes, view, page, fonts), board, position, page, theme, layers)
    return missing_note(fonts.missing & painted.union(*lines))


def _for_matplotlib(text: str, fonts: PlotFonts) -> tuple[str, bool]:
    """With whether it holds mathematics. If so, its other dollar signs are escaped."""
    if fonts.foreign & set(text):  # A line with mathematics has one font only, so this goes without.
        return fonts.drawable(flattened(text)), False
    if MARK not in text:
        return text, False
    written = (
        f"${part.tex}$" if isinstance(part, Math) else part.replace("$", r"\$") for part in parts(text)
    )
    return "".join(written), True


class _FileRuler(Ruler):
    """Measures in the font files themselves."""

    def plain_advance(self, text: str, font: Font) -> float:
        # Chinese, Japanese and Korean letters come from another font, and are as wide as they are high.
        narrow = "".join(letter for letter in text if east_asian_width(letter) not in ("W", "F"))
        ems = _typeface(font.bold).getlength(narrow) / _MEASURED_AT + len(text) - len(narrow)
        return ems * round(font.pixels)

    def rise_and_height(self, font: Font) -> tuple[float, float]:
        rise, fall = (each * round(font.pixels) / _MEASURED_AT for each in _typeface(font.bold).getmetrics())
        return rise, rise + fall


@cache
def _typeface(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file("DejaVuSans-Bold" if bold else "DejaVuSans"), _MEASURED_AT)


_RULER = _FileRuler()


class _Resizer(Artist):
    """Widths and letters are sized in points, so this scales them to the axes just before each drawing."""

    def __init__(self, axes: Axes, page_width: float) -> None:
        super().__init__()
        self._box, self._page_width = axes.bbox, page_width
        self.sizes: list[tuple[Callable[[float], object], float]] = []
        self.set(zorder=-inf, in_layout=False)
        axes.add_artist(self)

    def draw(self, renderer: Any) -> None:
        points = self._box.width / self._page_width / renderer.points_to_pixels(1.0)
        for set_size, size in self.sizes:
            set_size(size * points)


class _OnAxes(Recorder):
    """The first artist of each thing has the thing's name as its gid, and the others that name and a number."""

    digits = 12

    def __init__(self, axes: Axes, view: View, page: Point, fonts: PlotFonts) -> None:
        super().__init__(_RULER)
        self._fonts = fonts
        self._picture, self._view, self._resizer = axes, view, _Resizer(axes, page[0])
        self._around = self._axes = axes.inset_axes((0, 0, 1, 1), xlim=axes.get_xlim(), ylim=axes.get_ylim())
        self._around.set(navigate=False, in_layout=False)
        self._around.set_axis_off()
        self._named = Counter[str]()

    def clip(self, area: Rect | None) -> None:
        super().clip(area)
        self._axes = self._picture if area else self._around

    def region(self, region: Region) -> None:
        """As true bands, so that each can be restyled on its own."""
        whole = union_of_balls(region.metric, region.centres, region.radii, self._area)
        for colour, hole in ((region.fill, region.covered()), (region.rim, region.inside)):
            if colour and (
                rings := outlines(whole.difference(union_of_balls(region.metric, region.centres, hole)))
            ):
                self._paint(self._within(rings), Style(Colour(colour)))

    def add(self, shape: Shape) -> None:
        scale = self._view.scale
        match shape:
            case Circle():
                self._paint(
                    patches.Circle(self._view.to_plane(*shape.centre), shape.radius / scale), shape.style
                )
            case Box(corner=(x, y), size=(width, height)):
                corner = self._view.to_plane(x, y + height)
                outline = f"round, pad=0, rounding_size={shape.rounding / scale}"
                self._paint(
                    patches.FancyBboxPatch(corner, width / scale, height / scale, outline), shape.style
                )
            case Lines():
                self._paint(patches.Polygon(self._plane(shape.points), closed=shape.closed), shape.style)
            case Outline():
                self._paint(self._within([*ring, ring[0]] for ring in shape.rings), shape.style)
            case Text():
                self._write(shape)

    def _within(self, rings: Iterable[Any]) -> patches.PathPatch:
        return patches.PathPatch(
            Path.make_compound_path(*(Path(self._plane(ring), closed=True) for ring in rings))
        )

    def _plane(self, points: Iterable[Any]) -> list[Point]:
        return [self._view.to_plane(x, y) for x, y in points]

    def _paint(self, patch: patches.Patch, style: Style) -> None:
        patch.set(facecolor=style.fill or "none", edgecolor=style.stroke or "none", joinstyle="round")
        patch.set(capstyle="round" if style.round_ends else "butt", snap=False)
        if style.dashes:
            patch.set_linestyle((0, [length / style.width for length in style.dashes]))
        self._place(patch, patch.set_linewidth, style.width)

    def _write(self, text: Text) -> None:
        words, has_math = _for_matplotlib(text.text, self._fonts)
        label = Label(
            *self._view.to_plane(*text.at), words, color=text.colour.code, parse_math=has_math, usetex=False
        )
        weight, style = "bold" if text.bold else "normal", "oblique" if text.italic else "normal"
        label.set(family=FAMILY, weight=weight, style=style)
        if self._fonts.foreign & set(
            words
        ):  # Such a font may have no bold, of which matplotlib would complain.
            label.set(family=self._fonts.families, weight="normal")
        label.set(horizontalalignment=_ALIGNMENTS[text.anchor], verticalalignment="baseline")
        self._place(label, label.set_fontsize, text.size)
        if halo := text.halo:
            self._resizer.sizes.append(
                (lambda width: label.set_path_effects([withStroke(linewidth=width, foreground=halo)]), 3.4)
            )

    def _place(self, artist: Artist, set_size: Callable[[float], object], size: float) -> None:
        thing = self._name.partition("/")[0]
        self._named[thing] += 1
        gid = thing if self._named[thing] == 1 else f"{thing}.{self._named[thing]}"
        artist.set(gid=gid, zorder=1, in_layout=False, clip_on=True)
        self._axes.add_artist(artist)
        self._resizer.sizes.append((set_size, size))
