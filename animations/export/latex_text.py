"""Any text, written so that pdflatex prints it as it is."""

import unicodedata
from itertools import pairwise

from engine.basics.inline_math import Math, parts


def _greek(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    return name.capitalize() if letter.isupper() else name


_COMMANDS = {
    **{char: "\\" + char for char in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "…": r"\dots{}",
    "·": r"\textperiodcentered{}",
    "’": r"\textquoteright{}",
    **{char: rf"\textcommabelow{{{plain}}}" for char, plain in zip("șȘțȚ", "sStT", strict=True)},
}
_MATHEMATICS = {
    **{char: "\\" + _greek(char) for char in "αβγδζηθκλμνξπρστχψωΓΔΘΛΠΣΦΩ"},
    "ε": r"\varepsilon",
    "φ": r"\varphi",
    "÷": r"\div",
    "∞": r"\infty",
    "∫": r"\int",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "ⁱ": "^i",
    "→": r"\to",
    "−": "-",
    "×": r"\times",
    "≤": r"\leq",
    "≥": r"\geq",
    "≈": r"\approx",
    "′": "'",
}
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"  # Among the letters from À to ž.


def latex_text(text: str) -> str | None:
    """None if it holds a character that pdflatex's standard fonts lack."""
    written = [f"${part.tex}${{}}" if isinstance(part, Math) else _escaped(part) for part in parts(text)]
    return None if None in written else "".join(filter(None, written))


def _escaped(text: str) -> str | None:
    written = []
    for char, following in pairwise(unicodedata.normalize("NFC", text) + "\n"):
        if char in _COMMANDS or char in _MATHEMATICS:
            written.append(_COMMANDS.get(char) or f"${_MATHEMATICS[char]}${{}}")
        elif " " <= char <= "~" or ("À" <= char <= "ž" and char not in _NOT_IN_T1):
            # Or the two would join as one sign.
            written.append(char + "{}" if char == following and char in "-," else char)
        else:
            return None
    return "".join(written)
