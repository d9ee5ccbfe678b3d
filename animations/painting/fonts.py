"""The font that Moatlab brings along, and the system's fonts for the letters that it lacks."""

import unicodedata
from collections.abc import Collection
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from animations.late import fonts, freetype

FAMILY = "DejaVu Sans"
_UNSEEN = ("Cc", "Cf", "Zs", "Zl", "Zp")  # Unicode's categories of controls, formatting marks and spaces.
_MOST_NAMED = 5


class SystemFont(NamedTuple):
    path: str
    family: str
    letters: frozenset[str]  # Of those that were asked for.
    plain: bool  # Neither bold nor slanted.


def font_file(name: str) -> Path:
    """DejaVu Sans, which matplotlib ships: the same letters on every system, with or without a display."""
    spec = find_spec("matplotlib")
    matplotlib = Path(spec.origin if spec and spec.origin else "").parent
    return matplotlib / f"mpl-data/fonts/ttf/{name}.ttf"


def rare_letters(text: str) -> frozenset[str]:
    """Those that a font might lack."""
    letters = (letter for letter in set(text) if not letter.isascii())
    return frozenset(
        letter
        for letter in letters
        if unicodedata.category(letter) not in _UNSEEN and "VARIATION" not in unicodedata.name(letter, "")
    )


def is_last_resort(family: str) -> bool:
    """macOS and matplotlib have a font that has a box for every letter."""
    return "lastresort" in family.lower().replace(" ", "")


@lru_cache(maxsize=32)
def system_fonts_for(letters: frozenset[str]) -> tuple[SystemFont, ...]:
    """A few fonts that between them have as many of the letters as can be had: a greedy cover."""
    if not letters:
        return ()
    # The folders are searched anew, since matplotlib's own list lacks what was installed after it was made.
    candidates = [font for path in sorted(fonts.findSystemFonts()) if (font := examined(path, letters))]
    chosen, wanted = [], set(letters)
    while useful := [font for font in candidates if font.letters & wanted]:
        best = max(useful, key=lambda font: (len(font.letters & wanted), font.plain, _is_sans(font.family)))
        chosen.append(best)
        wanted -= best.letters
    return tuple(chosen)


def examined(path: str, letters: Collection[str]) -> SystemFont | None:
    """None if it is damaged, or is not made of letters' outlines."""
    try:
        face = freetype.FT2Font(path)
        if not face.scalable or is_last_resort(face.family_name):
            return None
        own = frozenset(letter for letter in letters if face.get_char_index(ord(letter)))
        return SystemFont(path, face.family_name, own, face.style_name in ("Regular", "Book", "Normal"))
    except (OSError, RuntimeError, ValueError):
        return None


def _is_sans(family: str) -> bool:
    return any(word in family.lower() for word in ("sans", "gothic", "hei", " ui", "arial"))


def missing_note(letters: Collection[str], as_text: bool = False) -> str:
    """What to tell of letters that no font has. `as_text` is for a file that leaves the drawing to its viewer."""
    if not letters:
        return ""
    # With their numbers, since whatever shows this message lacks them too.
    named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in sorted(letters)[:_MOST_NAMED])
    if len(letters) > _MOST_NAMED:
        named += f" and {len(letters) - _MOST_NAMED:,} more"
    east_asian = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL")
    cjk = any(unicodedata.name(letter, "").startswith(east_asian) for letter in letters)
    outcome = "Such letters show only on a computer that has one." if as_text else "Boxes stand in for them."
    return (
        f"No font here, {FAMILY} included, has {named}. {outcome} "
        f"Install a font such as {'Noto Sans CJK' if cjk else 'Noto Sans for that script'}, and start again."
    )
