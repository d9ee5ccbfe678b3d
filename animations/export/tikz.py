"""Shapes as the commands of one TikZ picture."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cache

from PySide6.QtGui import QFontMetricsF, QPainterPath

from animations.export.clips import Clip
from animations.export.latex_text import latex_text
from animations.export.shapes import Box, Circle, Lines, Outline, Shape, Style, Text
from animations.painting.qt import font
from animations.painting.surface import Colour, Point, channels
from animations.painting.view import View
from animations.scenes.themes import Theme
from engine.basics.inline_math import MARK, flattened
from engine.basics.wording import shorten

_LATIN_MODERN = 1.06  # It looks smaller than the font that the frame is laid out in, and runs narrower.


class TikzWriter:
    def __init__(self, clip: Clip, view: View, page: Point, unit: float) -> None:
        """The vertices get names where the view puts them. A unit of the page is so many of TeX's points."""
        board, options = clip.board, clip.options
        self._page, self._unit, self._options = page, unit, options
        self._palette = _palette(options.theme)
        places = view.to_page(board.cast.xy).tolist()
        self._vertices = []
        for index, (name, (x, y)) in enumerate(zip(board.run.case.ids, places, strict=True)):
            label = f"v-{name}" if name.isascii() and name.isalnum() else f"v{index + 1}"
            self._vertices.append((label, name, (round(x, 2), round(y, 2))))
        self._named = {place: label for label, _, place in reversed(self._vertices)}
        self._used = {"paper"}
        self._colour = cache(self._find_colour)

    def colours(self) -> Iterator[str]:
        return (
            rf"\definecolor{{{name}}}{{HTML}}{{{self._palette[name][1:].upper()}}}%"
            for name in sorted(self._used)
        )

    def opening(self) -> Iterator[str]:
        units = f"x={self._unit:.5f}pt, y=-{self._unit:.5f}pt"
        yield rf"\begin{{tikzpicture}}[{units}, line cap=round, line join=round, inner sep=0pt]"
        yield rf"  \useasboundingbox (0,0) rectangle ({self._page[0]:g},{self._page[1]:g});"
        if not self._options.transparent:
            bleed = 0 if self._options.figure else 1
            yield rf"  \fill[paper] (0,0) rectangle ({self._page[0]:g},{self._page[1] + bleed:g});"
        for label, name, (x, y) in self._vertices:
            yield rf"  \coordinate ({label}) at ({x:g},{y:g});" + (
                "" if label[1] == "-" else f"  % {shorten(name)!r}"
            )

    def command(self, shape: Shape) -> str:
        match shape:
            case Circle():
                return rf"\path[{self._style(shape.style)}] {self._at(shape.centre)} circle[radius={shape.radius:g}];"
            case Box():
                rounding = f", rounded corners={shape.rounding * self._unit:.2f}pt" if shape.rounding else ""
                size = f"+({shape.size[0]:g},{shape.size[1]:g})"
                return (
                    rf"\path[{self._style(shape.style)}{rounding}] {self._at(shape.corner)} rectangle {size};"
                )
            case Lines():
                route = " -- ".join([*map(self._at, shape.points), *(["cycle"] if shape.closed else [])])
                return rf"\path[{self._style(shape.style)}] {route};"
            case Outline():
                rings = (" ".join(f"({x:g},{y:g})" for x, y in ring) for ring in shape.rings)
                route = " ".join(f"plot coordinates {{{ring}}} -- cycle" for ring in rings)
                return rf"\path[{self._style(shape.style)}] {route};"
        return self._text(shape)

    def _text(self, shape: Text) -> str:
        text, in_print = latex_text(shape.text), self._options.figure
        size = round(shape.size * self._unit * (1 if in_print else _LATIN_MODERN), 1)
        if text is None:
            return self._outlined(shape)
        face = rf"\fontsize{{{size:g}}}{{{size:g}}}" + (r"\selectfont" if in_print else r"\sffamily")
        face += (r"\bfseries" + r"\boldmath" * (MARK in shape.text)) * shape.bold
        face += (r"\itshape" if in_print else r"\slshape") * shape.italic
        anchor = {0.0: "base west", 0.5: "base", 1.0: "base east"}[shape.anchor]
        look = f"anchor={anchor}, text={self._colour(shape.colour.code)}, font={face}"
        if shape.halo and (shape.italic or len(flattened(shape.text)) > 2):
            look += ", fill=paper, fill opacity=0.7, text opacity=1, inner sep=0.3pt"
        return rf"\node[{look}] at {self._at(shape.at)} {{{text}}};"

    def _outlined(self, shape: Text) -> str:
        """Letters that pdflatex has no font for are drawn as shapes."""
        face, path, text = font(10 * shape.size, shape.bold), QPainterPath(), flattened(shape.text)
        path.addText(-shape.anchor * QFontMetricsF(face).horizontalAdvance(text), 0, face, text)
        outlines = (
            " -- ".join(
                f"({shape.at[0] + p.x() / 10:.2f},{shape.at[1] + p.y() / 10:.2f})" for p in outline.toList()
            )
            for outline in path.toSubpathPolygons()
        )
        return rf"\fill[{self._colour(shape.colour.code)}] " + "\n      ".join(outlines) + ";"

    def _at(self, point: Point) -> str:
        return f"({self._named.get(point) or f'{point[0]:g},{point[1]:g}'})"

    def _style(self, style: Style) -> str:
        parts = [*self._paint("fill", style.fill), *self._paint("draw", style.stroke)]
        if style.stroke:
            dashes = (
                f"{'off' if i % 2 else 'on'} {length * self._unit:.2f}pt"
                for i, length in enumerate(style.dashes)
            )
            parts.append(f"line width={style.width * self._unit:.2f}pt")
            parts += [] if style.round_ends else ["line cap=butt"]
            parts += [f"dash pattern={' '.join(dashes)}"] if style.dashes else []
        return ", ".join(parts)

    def _paint(self, part: str, colour: Colour | None) -> list[str]:
        if colour is None:
            return []
        paint = f"{part}={self._colour(colour.code)}"
        return [paint, f"{part} opacity={colour.opacity:g}"] if colour.opacity < 1 else [paint]

    def _find_colour(self, code: str) -> str:
        """A theme colour by its name, or thinned with the paper's as xcolor writes it."""
        paper, wanted = channels(self._palette["paper"]), channels(code)
        for name, own in sorted(self._palette.items(), key=lambda item: item[1] != code):
            full, part = (
                [a - b for a, b in zip(colour, paper, strict=True)] for colour in (channels(own), wanted)
            )
            share = sum(a * b for a, b in zip(full, part, strict=True)) / (sum(a * a for a in full) or 1)
            if own == code or (
                0 < share < 1 and all(abs(share * a - b) < 0.9 for a, b in zip(full, part, strict=True))
            ):
                self._used.add(name)
                return name if own == code else f"{name}!{100 * share:.0f}!paper"
        self._palette[name := f"shade{len(self._palette)}"] = code
        self._used.add(name)
        return name


def _palette(theme: Theme) -> dict[str, str]:
    palette = {"paper": theme.paper}
    for field in fields(theme):
        value, name = getattr(theme, field.name), field.name.replace("_", "")
        if isinstance(value, tuple):
            palette |= {f"{name.removesuffix('s')}{index + 1}": code for index, code in enumerate(value)}
        elif str(value).startswith("#") and name not in ("window", "wash", "notice", "onaccent"):
            palette[name] = value
    return palette
