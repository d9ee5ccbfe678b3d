"""The choices that a file may leave to its reader, and the limits on what is read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from engine.basics.errors import InputError
from engine.basics.wording import quoted

MOST_BYTES = 200_000_000
MOST_VERTICES = 2_000_000
MOST_EDGES = 5_000_000
MOST_NESTING = 100
# Above so many bytes or cells, a table is read with Python's search for cycles paused.
LARGE_FILE, MANY_CELLS = 500_000, 100_000
NONE = "none"  # As a choice of column: use no column for this.
# The choices of `read_as` and of `first_row`, each with what the window calls it.
SHAPES = {
    "points": "Points, one in each row",
    "edges": "Edges, one in each row",
    "matrix": "A matrix of costs",
    "clients-by-sites": "Clients by sites",
    "sites-by-clients": "Sites by clients",
}
FIRST_ROWS = {
    "names": "The columns' names",
    "counts": "Counts of what follows",
    "data": "A row like the others",
}


@dataclass(frozen=True)
class Reading:
    """Each field but the last is a flag of the command line and a keyword of `moatlab.load`."""

    weight: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # From a role to a column's name or number.
    pair_with: Path | None = None
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    tp: str | None = None
    read_as: str | None = None
    first_row: str | None = None
    # Raise `Ambiguous` at the first choice of columns or costs, even if there is a good guess.
    ask: bool = False

    @property
    def means_a_table(self) -> bool:
        """Whether the user has said so, by a choice that only tables leave open."""
        return bool(self.columns or self.read_as or self.first_row or self.ask)


class NotAPair(InputError):
    """Two files are not a table of vertices and one of edges."""


class Ambiguous(InputError):
    """The file can be read in several ways. `option` is the field of `Reading` that decides."""

    def __init__(self, question: str, option: str, choices: Sequence[str], advice: str = "") -> None:
        flags = " or ".join(flag(option, choice) for choice in choices[:8])
        super().__init__(f"{question} {advice or f'Choose with {flags}.'}")
        self.question, self.option, self.choices = question, option, choices


class UnclearColumns(Ambiguous):
    """Its `choices` are those of `SHAPES` that fit the table and need no choice of columns."""

    def __init__(
        self,
        question: str,
        advice: str,
        preview: Sequence[Sequence[str]],
        roles: Mapping[str, str],
        shapes: Sequence[str] = (),
        of_marks: bool = False,
        wants_partner: bool = False,
    ) -> None:
        super().__init__(question, "read_as", shapes, advice)
        self.preview = preview  # The columns' names, then the first rows.
        self.roles = roles  # What the columns are so far taken for.
        self.of_marks = of_marks  # The table is paired, and need have neither ends nor positions.
        self.wants_partner = wants_partner  # It is such a table, but came alone.


def parse_columns(given: str | Mapping[str, str | int] | None) -> dict[str, str]:
    """From a mapping, or from text such as "x=2,y=north"."""
    if not isinstance(given, str):
        return {role: str(column) for role, column in (given or {}).items()}
    pairs = [part.partition("=") for part in given.split(",")]
    if not all(sign for _, sign, _ in pairs):
        raise InputError(f"--columns takes ROLE=COLUMN, such as x=2,y=3, not {quoted(given)}.")
    return {role.strip().lower(): column.strip() for role, _, column in pairs}


def flag(option: str, choice: str) -> str:
    """As it is typed in a shell."""
    word = choice if re.fullmatch(r"\w[\w=,.-]*", choice) else f'"{choice}"'
    return f"--{option.replace('_', '-')}{'=' if choice.startswith('-') else ' '}{word}"


def check_size(vertices: int = 0, edges: int = 0) -> None:
    for amount, most, what in ((vertices, MOST_VERTICES, "vertices"), (edges, MOST_EDGES, "edges")):
        if amount > most:
            raise InputError(f"That makes {amount:,} {what}, above the limit of {most:,}.")


def check_nesting(depth: int, line: int) -> None:
    if depth > MOST_NESTING:
        raise InputError(f"Line {line}: this is nested more than {MOST_NESTING} deep, which is the limit.")
