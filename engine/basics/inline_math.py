"""Mathematics between dollar signs, in names and remarks: letters, signs, and one level of sub- and superscripts.

`marked` puts an invisible mark on each side of what it can parse. Whatever draws text typesets what lies between
marks, and nothing else, so a name can go through any sentence as a plain string. TeX is written anew from the parse.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

MARK = "\u2063"
_DOLLARS = re.compile(r"(?<![\w\\$])\$(?=\S)([^$]{1,200})(?<=\S)\$(?!\d)")
_MARKED = re.compile(rf"{MARK}\$([^$]+)\${MARK}")
_TOKEN = re.compile(r"\\(?:mathrm|text)\{[A-Za-z]+\}|\\[A-Za-z]+|\\.|\S")

_SMALL_GREEK = "αβγδζηθικλμνξπρστυχψω"
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda") for letter in _SMALL_GREEK
}
_LETTERS = {**_GREEK, "ε": "varepsilon", "ϵ": "epsilon", "φ": "varphi", "ϕ": "phi", "ℓ": "ell"}
_SPACED = {
    **{"≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx", "∈": "in", "∉": "notin", "→": "to"},
    **{"⊂": "subset", "⊆": "subseteq", "⊇": "supseteq", "∪": "cup", "∩": "cap", "∖": "setminus"},
    **{"×": "times", "·": "cdot", "±": "pm"},
}
_UPRIGHT = {
    **{letter: _GREEK[letter.lower()].capitalize() for letter in "ΓΔΘΛΞΠΣΨΩ"},
    **{"Φ": "Phi", "∑": "sum", "∞": "infty", "∅": "emptyset", "…": "ldots", "∀": "forall", "∃": "exists"},
}
_COMMANDS = {sign: f"\\{name}" for sign, name in (_LETTERS | _SPACED | _UPRIGHT).items()}
_SIGNS = {command: sign for sign, command in _COMMANDS.items()}
_SIGNS |= {r"\le": "≤", r"\ge": "≥", r"\ne": "≠", r"\dots": "…", r"\rightarrow": "→", "−": "-", "′": "'"}
_AS_SHOWN = {"-": "−", "'": "′", "*": "∗", r"\{": "{", r"\}": "}", r"\,": "\u202f"}
_LEVELS = {"_": -1, "^": 1}
_RAISED = {
    -1: str.maketrans("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"),
    1: str.maketrans("0123456789+−=()in", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ"),
}


class Piece(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0  # -1 in a subscript, and 1 in a superscript.


class Math(NamedTuple):
    tex: str
    pieces: tuple[Piece, ...]


def marked(text: str) -> str:
    """What cannot be parsed stays as it is, dollars and all. No line breaks within the rest."""

    def mark(found: re.Match[str]) -> str:
        return MARK + "\u00a0".join(found[0].split()) + MARK if _parsed(found[1]) else found[0]

    return _DOLLARS.sub(mark, text.replace(MARK, ""))


def unmarked(text: str) -> str:
    """As it was typed."""
    return _MARKED.sub(lambda found: found[0].replace("\u00a0", " "), text).replace(MARK, "")


def parts(text: str) -> Iterator[str | Math]:
    for place, part in enumerate(_MARKED.split(text)):
        if place % 2:
            yield _parsed(part) or f"${part}$"
        elif part:
            yield part.replace(MARK, "")


def pieces(text: str) -> list[Piece]:
    return [
        piece for part in parts(text) for piece in (part.pieces if isinstance(part, Math) else [Piece(part)])
    ]


def flattened(text: str) -> str:
    """For where only characters can go, such as a button: "s₁", or "y_S" if there is no such subscript."""
    if MARK not in text:
        return text

    def flat(piece: Piece) -> str:
        if not piece.level:
            return piece.text
        fits = all(ord(letter) in _RAISED[piece.level] for letter in piece.text)
        return piece.text.translate(_RAISED[piece.level]) if fits else "_^"[piece.level > 0] + piece.text

    joined: list[Piece] = []
    for piece in pieces(text):
        before = joined.pop().text if joined and joined[-1].level == piece.level else ""
        joined.append(piece._replace(text=before + piece.text))
    return "".join(map(flat, joined))


@lru_cache(maxsize=4096)
def _parsed(source: str) -> Math | None:
    tokens = [_SIGNS.get(token, token) for token in _TOKEN.findall(source)]
    tex: list[str] = []
    found: list[Piece] = []
    scripts = (
        ""  # Those that the last letter has. TeX allows one of each, and takes a prime for a superscript.
    )
    while tokens:
        token, level = tokens.pop(0), 0
        group = [token]
        if token in _LEVELS:
            if not found or token in scripts:
                return None
            level, group, scripts = _LEVELS[token], _take_script(tokens), scripts + token
        elif token == "'":
            if "^" in scripts and tex[-1] != "'":
                return None
            scripts += "^"
        else:
            scripts = ""
        shown = [_piece(each, level, first=not found or found[-1].text[-1] in "([{ \u202f") for each in group]
        if not shown or None in shown:
            return None
        found += filter(None, shown)
        written = "".join(_tex(each) for each in group)
        tex.append(f"{token}{{{written}}}" if level else written)
    return Math("".join(tex).strip(), tuple(found)) if found else None


def _take_script(tokens: list[str]) -> list[str]:
    """One token, or all within braces."""
    if tokens[:1] == ["{"] and "}" in tokens:
        group = tokens[1 : tokens.index("}")]
        del tokens[: len(group) + 2]
        return [] if "'" in group[1:] else group
    return [tokens.pop(0)] if tokens else []


def _piece(token: str, level: int, first: bool) -> Piece | None:
    if token in _LETTERS or re.fullmatch("[A-Za-z]", token):
        return Piece(token, True, level)
    if word := _word(token):
        return Piece(word + "\u202f" * (token[-1] != "}" and not level), False, level)
    shown = _AS_SHOWN.get(token, token)
    if token in _SPACED or token in ("=", "<", ">", "+", "-"):
        return Piece(shown if level or first else f"\u202f{shown}\u202f", False, level)
    if token in _UPRIGHT or token in _AS_SHOWN or re.fullmatch(r"[0-9()\[\]|/.,:;!]", token):
        return Piece(shown + "\u202f" * (token == "," and not level), False, level)
    return None


def _word(token: str) -> str:
    found = re.fullmatch(r"\\(?:mathrm|text)\{(\w+)\}|\\(min|max|log|ln|deg)", token)
    return found[1] or found[2] if found else ""


def _tex(token: str) -> str:
    if token.endswith("}") and (word := _word(token)):
        return rf"\mathrm{{{word}}}"
    command = _COMMANDS.get(token, token)
    return command + " " * (command[1:].isalpha())
