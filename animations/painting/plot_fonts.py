"""Fonts for matplotlib, which by itself tries no other font, and warns of each missing letter at each drawing."""

from functools import cache
from typing import NamedTuple

from animations.late import fonts
from animations.painting.fonts import FAMILY, examined, font_file, rare_letters, system_fonts_for


class PlotFonts(NamedTuple):
    families: list[str]  # To be tried in this order.
    foreign: frozenset[str]  # The letters that the first lacks,
    missing: frozenset[str]  # and those that all of them lack.

    def drawable(self, text: str) -> str:
        return "".join("□" if letter in self.missing else letter for letter in text)


def fonts_for(text: str) -> PlotFonts:
    letters = rare_letters(text)
    own = examined(str(font_file("DejaVuSans")), letters)
    foreign = letters - own.letters if own else letters
    found = system_fonts_for(foreign)
    for font in found:
        _register(font.path)
    missing = foreign.difference(*(font.letters for font in found))
    return PlotFonts([FAMILY, *(font.family for font in found)], foreign, missing)


@cache
def _register(path: str) -> None:
    fonts.fontManager.addfont(path)
