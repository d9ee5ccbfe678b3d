"""Numbers as different countries write them."""

import re
from collections.abc import Iterable

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.reading import Ambiguous

DECIMALS = ("point", "comma")

_SPACES = re.compile(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_NUMERIC = re.compile(r"[-+−]?((\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?|nan|inf(inity)?)", re.I)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # Or three decimals; the whole table decides that.
_WRITTEN = {
    "point": re.compile(r"[-+]?([1-9]\d{0,2}(,\d{3})+|\d*)(\.\d*)?(e[-+]?\d+)?", re.I),
    "comma": re.compile(r"[-+]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?(e[-+]?\d+)?", re.I),
}
# Most numbers have no thousands and nothing else to take out, which is much quicker to see.
_SIMPLE = {"point": re.compile(r"[0-9]*+\.?[0-9]*+(e[-+]?[0-9]+)?"), "comma": re.compile(r"[0-9]*+,?[0-9]*+")}


class Typed(str):
    """A number that its source holds as a number, and so belongs to no country. It is spelt as Python does."""


def is_infinite(cell: str) -> bool:
    return cell.lower() in ("inf", "+inf", "infinity", "∞")


def is_no_edge(cell: str) -> bool:
    """How a matrix of costs says so, other than by 0."""
    return cell.lower() in ("", "-", "–", "—", "x", "na", "n/a", "nan", "null", "none") or is_infinite(cell)


def is_whole(cell: str) -> bool:
    """As a vertex's number or a count is written."""
    return cell.isascii() and cell.isdecimal() and len(cell) < 19


def is_fraction(cell: str) -> bool:
    """A number with digits after its decimal mark that are not all 0."""
    return looks_numeric(cell) and re.search(r"[.,]\d*[1-9]\d*(e[-+]?\d+)?$", cell, re.I) is not None


def same_number(cell: str, other: str) -> bool:
    """As text, or as numbers: 4 and 4.0."""
    if cell == other or any(_THOUSANDS.fullmatch(each) and type(each) is str for each in (cell, other)):
        return cell == other
    try:
        return float(cell.replace(",", ".")) == float(other.replace(",", "."))
    except ValueError:
        return False


def has_decimal_comma(cell: str) -> bool:
    """Whether it can be read so."""
    return bool(_WRITTEN["comma"].fullmatch(cell))


def looks_numeric(cell: str) -> bool:
    return bool(_NUMERIC.fullmatch(_SPACES.sub("", cell)))


def decimal_mark(cells: Iterable[tuple[int, str]], separator: str) -> str:
    """The first number that can be read in only one way decides."""
    doubtful = None
    for place, cell in cells:
        if ("," in cell or "." in cell) and not isinstance(cell, Typed):
            if doubtful and "," not in cell and _THOUSANDS.fullmatch(cell):
                continue  # It tells nothing new, and a long table may have no other kind.
            bare = _bare(cell)
            fits = [mark for mark, form in _WRITTEN.items() if form.fullmatch(bare)]
            if len(fits) == 1:
                return fits[0]
            if fits and (doubtful is None or "," in cell):
                doubtful = place, cell
    if doubtful is None or ("," not in doubtful[1] and separator != ";"):
        return "point"
    if "," in doubtful[1] and separator == ";":
        return "comma"
    raise Ambiguous(
        f"Line {doubtful[0]}: {quoted(doubtful[1])} may have decimals or thousands. Which is the decimal mark?",
        "decimal",
        DECIMALS,
    )


def plain_number(cell: str, mark: str) -> str:
    """The cell as Python writes numbers, if it is a number."""
    if isinstance(cell, Typed):
        return cell
    if _SIMPLE[mark].fullmatch(cell):
        return cell.replace(",", ".")
    if _WRITTEN[mark].fullmatch(bare := _bare(cell)):
        return bare.replace(",", "") if mark == "point" else bare.replace(".", "").replace(",", ".")
    if _WRITTEN["point" if mark == "comma" else "comma"].fullmatch(bare):
        raise InputError(f"{quoted(cell)} does not fit the other numbers, which have a decimal {mark}.")
    return cell


def _bare(cell: str) -> str:
    return _SPACES.sub("", cell).replace("−", "-")
