"""Gives Qt its fonts, and finds out which letters it cannot draw."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication, QTextLayout

from animations.painting.fonts import FAMILY, font_file, is_last_resort, rare_letters, system_fonts_for

_borrowed: list[str] = []  # The families of the system's fonts that Qt did not find by itself.


@cache
def typeface(pixels: int, bold: bool, italic: bool) -> QFont:
    _load_own_fonts()
    result = QFont()
    result.setFamilies([FAMILY, *_borrowed])
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setItalic(italic)
    # Unhinted text is as wide at every scale, and grey smoothing suits images as well as screens.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    result.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return result


def borrow_fonts_for(text: str) -> None:
    """Offscreen on Windows, Qt knows none of the system's fonts. Call this before the text is measured."""
    if QGuiApplication.platformName() != "offscreen":
        return
    for font in system_fonts_for(undrawable(rare_letters(text))):
        if font.family not in _borrowed:
            _add(Path(font.path))
            _borrowed.append(font.family)
            typeface.cache_clear()


def undrawable(letters: Iterable[str]) -> frozenset[str]:
    return frozenset(letter for letter in letters if not _can_draw(letter))


def forget_fonts() -> None:
    """They end with the application."""
    _borrowed.clear()
    _load_own_fonts.cache_clear()
    typeface.cache_clear()


def _can_draw(letter: str) -> bool:
    """Only a layout tries the other fonts. Glyph 0 is a font's box."""
    layout = QTextLayout(letter, typeface(16, False, False))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return not any(
        0 in run.glyphIndexes() or is_last_resort(run.rawFont().familyName()) for run in layout.glyphRuns()
    )


@cache
def _load_own_fonts() -> None:
    for name in ("DejaVuSans", "DejaVuSans-Bold", "DejaVuSans-Oblique", "DejaVuSans-BoldOblique"):
        _add(font_file(name))


def _add(path: Path) -> None:
    # Offscreen on Windows, a path fails if it has a letter outside the code page, as a user's name may.
    if QFontDatabase.addApplicationFont(str(path)) < 0:
        QFontDatabase.addApplicationFontFromData(path.read_bytes())
