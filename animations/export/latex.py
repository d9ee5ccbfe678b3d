"""Runs as LaTeX: a Beamer frame for each, with one overlay for each step; or a single picture."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from typing import BinaryIO

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import frame_of
from animations.export.figure import figure_of
from animations.export.options import POINTS
from animations.export.shapes import Recorder
from animations.export.tikz import TikzWriter
from animations.painting.frame import frame_view
from animations.painting.qt import QT_RULER
from engine.basics.errors import InputError
from engine.basics.progress import Progress, portion
from engine.basics.wording import count

MOST_OVERLAYS = 300  # In one frame.
_MOST_SHAPES = 20_000  # TeX holds the whole frame in a memory of fixed size.
_WIDTH = 16.0  # Centimetres, as Beamer's 16:9 slides are.
_PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{tikz}"""


def write_latex(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    if clips[0].options.figure:
        file.write("\n".join(_figure(clips[0])).encode())
        return "a figure"
    frames = [schedule.slides([clip], MOST_OVERLAYS, "overlays") for clip in clips]
    pictures = [
        _picture(shots, portion(progress, done / len(frames), 1 / len(frames)))
        for done, shots in enumerate(frames)
    ]
    page, overlays = clips[0].options.page, sum(map(len, frames))
    paper = f"papersize={{{_WIDTH:g}cm,{_WIDTH * page[1] / page[0] + 0.01:.2f}cm}}"
    if overlays == 1:
        head = [r"\documentclass{article}", rf"\usepackage[{paper},margin=0pt]{{geometry}}"]
        body = [r"\pagestyle{empty}\noindent", *pictures[0]]
    else:
        head = [
            r"\documentclass[aspectratio=169]{beamer}",
            rf"\geometry{{{paper}}}",
            r"\setbeamertemplate{navigation symbols}{}",
            r"\setbeamersize{text margin left=0pt, text margin right=0pt}",
        ]
        body = []
        for shots, picture in zip(frames, pictures, strict=True):
            body += [rf"\begin{{frame}}<1-{len(shots)}>[plain]", *picture, r"\end{frame}"]
    comment = "% Made by Moatlab. To reuse it, copy the colours and the picture."
    file.write(
        "\n".join([comment, *head, _PREAMBLE, r"\begin{document}", *body, r"\end{document}", ""]).encode()
    )
    return "a figure" if overlays == 1 else count(overlays, "overlay")


def _figure(clip: Clip) -> list[str]:
    """It compiles alone, and can be input as it is."""
    figure, recorder = figure_of(clip, QT_RULER), Recorder(QT_RULER)
    figure.paint(recorder)
    _check_size(len(recorder.shapes))
    writer = TikzWriter(clip, figure.panels[0].view, figure.page, figure.unit / POINTS["pt"])
    commands = [f"  {writer.command(shape)}" for _, shape in recorder.shapes]
    width, height = (side * figure.unit for side in figure.page)
    return [
        r"% Made by Moatlab. Compile it alone, or \input it in a document that loads tikz.",
        r"\ifdefined\tikzpicture\else",
        r"\documentclass{article}",
        rf"\usepackage[papersize={{{width:.3f}bp,{height + 0.3:.3f}bp}},margin=0pt]{{geometry}}",
        _PREAMBLE,
        r"\newcommand\moatlabalone{\par\end{document}}",
        r"\begin{document}\pagestyle{empty}",
        r"\fi",
        r"\noindent\begingroup%",
        *writer.colours(),
        *writer.opening(),
        *commands,
        r"\end{tikzpicture}\endgroup%",
        r"\ifdefined\moatlabalone\expandafter\moatlabalone\fi",
        "",
    ]


def _picture(shots: list[schedule.Shot], progress: Progress) -> list[str]:
    clip, page = shots[0].clip, shots[0].clip.options.page
    view = frame_view(clip.board, shots[0].position, page, shots[0].layers, QT_RULER)[0]
    writer = TikzWriter(clip, view, page, _WIDTH * POINTS["cm"] / POINTS["pt"] / page[0])
    merged: list[tuple[str, list[int]]] = []
    for overlay, shot in enumerate(shots, start=1):
        progress(overlay / len(shots))
        _merge(merged, [writer.command(shape) for _, shape in frame_of(shot).shapes()], overlay)
        _check_size(len(merged))
    return [*writer.colours(), *writer.opening(), *_overlaid(merged, len(shots)), r"\end{tikzpicture}"]


def _check_size(shapes: int) -> None:
    if shapes > _MOST_SHAPES:
        raise InputError(
            f"That takes over {_MOST_SHAPES:,} shapes, the limit for TeX. Choose fewer steps, or PDF."
        )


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
