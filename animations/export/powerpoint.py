"""Runs as a PowerPoint deck: a slide for each step. The picture is an image, and the caption and remark are text."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from io import BytesIO
from math import ceil
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from animations.export import schedule
from animations.export.clips import Clip
from animations.export.drawing import Drawing
from animations.export.pixels import png_of
from animations.late import pptx
from animations.painting.frame import (
    CAPTION,
    CAPTION_SIZE,
    REMARK,
    caption_band,
    fitting_font,
    paint_frame,
    remark_band,
)
from animations.painting.qt import QT_RULER
from animations.painting.surface import Rect
from engine.basics.inline_math import flattened, pieces
from engine.basics.progress import Progress
from engine.basics.wording import count, shorten

MOST_SLIDES = 500
_WIDTH, _POINT = 12_192_000, 12_700  # Of a 16:9 slide and of a point, in the format's units.
_TITLE_ONLY = 5  # A layout of the library's template.
_BASELINES = {-1: "-25000", 1: "30000"}


def write_deck(clips: Sequence[Clip], file: BinaryIO, progress: Progress) -> str:
    shots, options, deck = (
        schedule.slides(clips, MOST_SLIDES, "slides"),
        clips[0].options,
        pptx.Presentation(),
    )
    unit = _WIDTH / options.page[0]
    deck.slide_width, deck.slide_height = pptx.util.Emu(_WIDTH), pptx.util.Emu(round(unit * options.page[1]))
    about = deck.core_properties
    about.title, about.author = shorten(options.title or clips[0].title, 250), ""
    about.last_modified_by, about.comments = "", "Made by Moatlab"
    for done, shot in enumerate(shots):
        progress(done / len(shots))
        _fill(deck.slides.add_slide(deck.slide_layouts[_TITLE_ONLY]), shot, unit)
    deck.save(packed := BytesIO())
    _copy_undated(packed, file)
    return count(len(shots), "slide")


def _fill(slide: Any, shot: schedule.Shot, unit: float) -> None:
    """The caption is the slide's title, so that the outline reads as the run's story."""
    options, layers = shot.clip.options, shot.layers
    caption, theme = shot.clip.board.caption(ceil(shot.position)), options.theme
    slide.background.fill.solid()
    slide.background.fill.fore_color.rgb = _colour(theme.paper)
    drawing = _picture(shot)
    picture = slide.shapes.add_picture(BytesIO(png_of(drawing)), *_placed(Rect(0, 0, *drawing.page), unit))
    picture.element.nvPicPr.cNvPr.set("descr", flattened(caption))
    if shot.card:
        band = remark_band(options.page, layers.captions)
        box = slide.shapes.add_textbox(*_placed(band, unit))
        box.name = "Remark"
        box.fill.solid()
        box.fill.fore_color.rgb = _colour(theme.wash)
        _write(box, shot.card, band, 10, unit, theme.ink)
    title = slide.shapes.title
    if layers.captions:
        title.left, title.top, title.width, title.height = _placed(caption_band(options.page), unit)
        _write(title, caption, caption_band(options.page), 0, unit, theme.ink)
    else:
        title.element.getparent().remove(title.element)


def _picture(shot: schedule.Shot) -> Drawing:
    """All of the frame that lies above its text."""
    options, layers = shot.clip.options, shot.layers
    page = options.page[0], options.page[1] - CAPTION * layers.captions - REMARK * (layers.remark is not None)
    size = options.pixels[0], round(options.pixels[0] * page[1] / page[0])
    bare, board = replace(layers, captions=False, remark=None), shot.clip.board
    paint = partial(
        paint_frame, board=board, position=shot.position, page=page, theme=options.theme, layers=bare
    )
    return Drawing(page, paint, replace(options, size=size), "")


def _write(shape: Any, text: str, box: Rect, margin: float, unit: float, colour: str) -> None:
    """In the deck's own font, which runs narrower than the one that it is measured in."""
    frame, pixels = (
        shape.text_frame,
        fitting_font(QT_RULER, text, box.adjusted(margin, 0, -margin, 0), CAPTION_SIZE).pixels,
    )
    frame.word_wrap, frame.auto_size = True, pptx.enum.text.MSO_AUTO_SIZE.NONE
    frame.vertical_anchor = pptx.enum.text.MSO_ANCHOR.MIDDLE
    frame.margin_left = frame.margin_right = round(margin * unit)
    frame.margin_top = frame.margin_bottom = 0
    paragraph = frame.paragraphs[0]
    paragraph.alignment = pptx.enum.text.PP_ALIGN.LEFT
    for piece in pieces(text):
        run = paragraph.add_run()
        run.text, run.font.italic = piece.text, piece.italic
        run.font.size, run.font.color.rgb = round(pixels * unit / _POINT) * _POINT, _colour(colour)
        if piece.level:
            run.font._element.set("baseline", _BASELINES[piece.level])  # The library has no word for it.


def _placed(box: Rect, unit: float) -> list[int]:
    return [round(side * unit) for side in box]


def _colour(code: str) -> Any:
    return pptx.dml.color.RGBColor.from_string(code[1:])  # type: ignore[no-untyped-call]


def _copy_undated(packed: BinaryIO, file: BinaryIO) -> None:
    """The archive would hold the time of writing, and the same command is to give the same file."""
    with ZipFile(packed) as dated, ZipFile(file, "w") as undated:
        for name in dated.namelist():
            undated.writestr(ZipInfo(name), dated.read(name), ZIP_DEFLATED)
