"""A run as TikZ: a Beamer frame with one overlay for each step, or a single figure."""

from collections.abc import Iterator
from dataclasses import fields
from difflib import SequenceMatcher
from functools import cache
from itertools import groupby
from typing import BinaryIO

from PySide6.QtGui import QFontMetricsF, QPainterPath

from animations.export import schedule
from animations.export.latex_text import latex_text
from animations.export.options import Options
from animations.export.shapes import Box, Circle, Lines, Outline, Shape, Style, Text
from animations.export.svg import record_frame
from animations.painting.frame import frame_view
from animations.painting.qt import QT_RULER, font
from animations.painting.surface import Colour, Point, channels
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from engine.basics.errors import InputError
from engine.basics.progress import Progress
from engine.basics.wording import count, shorten

MOST_OVERLAYS = 300
_MOST_SHAPES = 20_000  # TeX holds the whole frame in a memory of fixed size.
_WIDTH = 16.0  # Centimetres, as Beamer's 16:9 slides are.
_PT = _WIDTH * 28.4528
_LATIN_MODERN = 1.06  # It looks smaller than the font that the frame is laid out in, and runs narrower.
_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{tikz}"""


def write_tikz(board: Storyboard, file: BinaryIO, options: Options, progress: Progress) -> str:
    positions = schedule.steps(board, options, MOST_OVERLAYS, "overlays")
    page = options.page
    writer = _Writer(board, positions[0], page, options)
    merged: list[tuple[str, list[int]]] = []
    for overlay, position in enumerate(positions, start=1):
        progress(overlay / len(positions))
        shapes = record_frame(board, position, page, options.theme, options.layers)
        _merge(merged, [writer.command(shape) for _, shape in shapes], overlay)
        if len(merged) > _MOST_SHAPES:
            raise InputError(
                f"That takes over {_MOST_SHAPES:,} shapes, the limit for TeX. Choose fewer steps, or PDF."
            )
    picture = [*writer.colours(), *writer.opening(), *_overlaid(merged, len(positions)), r"\end{tikzpicture}"]
    height = _WIDTH * page[1] / page[0]
    if len(positions) == 1:
        head = [
            r"\documentclass{article}",
            rf"\usepackage[papersize={{{_WIDTH:g}cm,{height + 0.01:.2f}cm}},margin=0pt]{{geometry}}",
        ]
        body = [r"\pagestyle{empty}\noindent", *picture]
    else:
        head = [
            r"\documentclass[aspectratio=169]{beamer}",
            rf"\geometry{{papersize={{{_WIDTH:g}cm,{height + 0.01:.2f}cm}}}}",
        ]
        head += [
            r"\setbeamertemplate{navigation symbols}{}",
            r"\setbeamersize{text margin left=0pt, text margin right=0pt}",
        ]
        body = [rf"\begin{{frame}}<1-{len(positions)}>[plain]", *picture, r"\end{frame}"]
    comment = "% Made by Moatlab. To reuse it, copy the colours and the picture."
    lines = [comment, *head, _PREAMBLE, r"\begin{document}", *body]
    file.write("\n".join([*lines, r"\end{document}", ""]).encode())
    return "a figure" if len(positions) == 1 else count(len(positions), "overlay")


def _merge(merged: list[tuple[str, list[int]]], commands: list[str], overlay: int) -> None:
    """Adds an overlay's commands in their order, sharing those that the one before it also has."""
    before = [index for index, (_, overlays) in enumerate(merged) if overlays[-1] == overlay - 1]
    matcher = SequenceMatcher(None, [merged[index][0] for index in before], commands, autojunk=False)
    for kind, start, end, first, last in reversed(matcher.get_opcodes()):
        if kind == "equal":
            for index in before[start:end]:
                merged[index][1].append(overlay)
        else:
            place = before[end] if end < len(before) else len(merged)
            merged[place:place] = [(command, [overlay]) for command in commands[first:last]]


def _overlaid(merged: list[tuple[str, list[int]]], overlays: int) -> Iterator[str]:
    for (first, last), group in groupby(merged, key=lambda item: (item[1][0], item[1][-1])):
        commands = [command for command, _ in group]
        if (first, last) == (1, overlays):
            yield from (f"  {command}" for command in commands)
        else:
            yield rf"  \only<{first if first == last else f'{first}-{last}'}>{{"
            yield from (f"    {command}" for command in commands)
            yield "  }"


class _Writer:
    def __init__(self, board: Storyboard, first: float, page: Point, options: Options) -> None:
        self._page, self._unit, self._options = page, _PT / page[0], options
        self._palette = _palette(options.theme)
        places = frame_view(board, first, page, options.layers, QT_RULER)[0].to_page(board.cast.xy).tolist()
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
            yield rf"  \fill[paper] (0,0) rectangle ({self._page[0]:g},{self._page[1] + 1:g});"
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
        text, size = latex_text(shape.text), shape.size * self._unit * _LATIN_MODERN
        if text is None:
            return self._outlined(shape)
        face = rf"\fontsize{{{size:.1f}}}{{{size:.1f}}}\sffamily"
        face += (r"\bfseries" if shape.bold else "") + (r"\slshape" if shape.italic else "")
        anchor = {0.0: "base west", 0.5: "base", 1.0: "base east"}[shape.anchor]
        look = f"anchor={anchor}, text={self._colour(shape.colour.code)}, font={face}"
        if shape.halo and (shape.italic or len(shape.text) > 2):
            look += ", fill=paper, fill opacity=0.7, text opacity=1, inner sep=0.3pt"
        return rf"\node[{look}] at {self._at(shape.at)} {{{text}}};"

    def _outlined(self, shape: Text) -> str:
        """Letters that pdflatex has no font for are drawn as shapes."""
        face, path = font(10 * shape.size, shape.bold), QPainterPath()
        path.addText(-shape.anchor * QFontMetricsF(face).horizontalAdvance(shape.text), 0, face, shape.text)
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
