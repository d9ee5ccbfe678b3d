"""Any text, written so that pdflatex prints it as it is."""

import unicodedata
from itertools import pairwise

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
}
_MATHEMATICS = {
    "ε": r"\varepsilon",
    "π": r"\pi",
    "Σ": r"\Sigma",
    "−": "-",
    "×": r"\times",
    "≤": r"\leq",
    "≥": r"\geq",
    "≈": r"\approx",
    "′": "'",
}
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ÷"  # Among the letters from À to ž.


def latex_text(text: str) -> str | None:
    """None if it holds a character that pdflatex's standard fonts lack."""
    parts = []
    for char, following in pairwise(unicodedata.normalize("NFC", text) + "\n"):
        if char in _COMMANDS or char in _MATHEMATICS:
            parts.append(_COMMANDS.get(char) or f"${_MATHEMATICS[char]}${{}}")
        elif " " <= char <= "~" or ("À" <= char <= "ž" and char not in _NOT_IN_T1):
            parts.append(
                char + "{}" * (char == following and char in "-,")
            )  # Or the two would join as one sign.
        else:
            return None
    return "".join(parts)
