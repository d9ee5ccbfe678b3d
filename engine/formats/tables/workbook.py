"""The sheets of an xlsx workbook (ECMA-376), as grids."""

import io
import re
import warnings
import zipfile
from dataclasses import replace
from datetime import date, time, timedelta
from typing import Any

from engine.basics.collector import collector_paused
from engine.basics.errors import InputError, unknown
from engine.basics.late import openpyxl
from engine.basics.wording import count, quoted
from engine.formats.network.records import listed, named
from engine.formats.numerals import Typed
from engine.formats.reading import LARGE_FILE, MOST_BYTES, Ambiguous
from engine.formats.tables.cells import Grid, tidy
from engine.formats.tables.columns import by_name, has_usual_name
from engine.formats.tables.outline import may_be_header

_MOST_ROWS, _MOST_CELLS = 1_048_576, 20_000_000
_UNNAMED = "?"  # A cell need not say where it is.
_ZEROS = re.compile("0+")
# openpyxl's quick reader passes over these three, so they are looked up in the sheet's XML.
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*?hidden=["'](?:1|true)""")
_FORMULA = re.compile(
    rb"<(?:\w+:)?c(\s[^>]*)><(?:\w+:)?f\b(?:[^>]*/>|.*?</(?:\w+:)?f>)(?:\s*<(?:\w+:)?v>([^<]*))?", re.S
)


def is_workbook(data: bytes) -> bool:
    """By the names of its parts, some of which are left even if it is cut short."""
    return (
        data.startswith(b"PK\x03\x04")
        and re.search(rb"xl/(workbook\.xml|worksheets/\w+\.xml|theme/)", data) is not None
        and b"xl/workbook.bin" not in data
    )


def sheets(data: bytes, chosen: str | None) -> list[Grid]:
    """The chosen one, the only one, or one of vertices with one of edges. The others are named as unused."""
    try:
        _inspect(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings(action="ignore"), collector_paused(len(data) > LARGE_FILE):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            if chosen is not None and chosen not in (names := [sheet.title for sheet in book.worksheets]):
                raise unknown("sheet", chosen, names)
            wanted = [
                s for s in book.worksheets if (s.title == chosen if chosen else s.sheet_state == "visible")
            ]
            read = {
                sheet.title: _read(sheet, bool(book.calculation and book.calculation.fullCalcOnLoad))
                for sheet in wanted
            }
    except InputError:
        raise
    except Exception:  # zipfile, zlib and openpyxl raise a dozen kinds of error for a damaged file.
        raise InputError("The workbook is damaged or cut short.") from None
    grids = _tables([grid for grid, unsaved in read.values() if grid.rows or unsaved])
    for grid in grids:
        if unsaved := _needed(grid, read[grid.name][1]):
            raise InputError(
                f"Cell {unsaved[0]} of the sheet {quoted(grid.name)} has a formula whose value was never saved. "
                "Open the workbook in a spreadsheet, such as Excel or LibreOffice, and save it from there."
            )
    empty = {name for name, (grid, _) in read.items() if not grid.rows}
    others = [
        name for name in book.sheetnames if name not in empty and all(name != grid.name for grid in grids)
    ]
    if others:
        grids[0] = replace(grids[0], remarks=(f"Sheets not used: {listed(others)}.", *grids[0].remarks))
    return grids


def _needed(grid: Grid, cells: list[str]) -> list[str]:
    """All but those in spare columns, of a table whose header names its positions, or its ends and costs."""
    names = grid.rows[0][1] if grid.rows else []
    roles = by_name(names)
    if not roles or ("source" in roles and not named("cost", names)):
        return cells
    spare = {
        openpyxl.utils.get_column_letter(at)
        for at, name in enumerate(names, start=1)
        if name and name not in roles.values() and not has_usual_name(name)
    }
    return [cell for cell in cells if cell.rstrip("0123456789") not in spare]


def _tables(grids: list[Grid]) -> list[Grid]:
    if not grids:
        raise InputError("The workbook is empty.")
    tables = [grid for grid in grids if any(len(cells) > 1 for _, cells in grid.rows)] or grids[:1]
    if len(tables) == 1 or (len(tables) == 2 and sum(map(_is_headed_as_edges, tables)) == 1):
        return tables
    raise Ambiguous("The workbook has several sheets.", "sheet", [grid.name for grid in tables])


def _is_headed_as_edges(grid: Grid) -> bool:
    return any("source" in by_name(cells) for _, cells in grid.rows[:20] if may_be_header(cells))


def _inspect(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
        raise InputError(f"Unpacked, the workbook is larger than the limit of {MOST_BYTES // 10**6} MB.")
    for part in archive.infolist():
        if part.filename.endswith((".xml", ".rels")) and b"<!ENTITY" in archive.read(part).replace(
            b"\0", b""
        ):
            raise InputError("The workbook declares XML entities, which are not read.")


def _read(sheet: Any, uncalculated: bool) -> tuple[Grid, list[str]]:
    """With the cells whose formulas have no value."""
    sheet.reset_dimensions()
    rows, cells = list[list[str]](), 0
    for row in sheet.iter_rows():
        if len(rows) == _MOST_ROWS or (cells := cells + len(row)) > _MOST_CELLS:
            raise InputError(f"A sheet is above the limit of {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells.")
        rows.append([_text(cell) for cell in row])
    with sheet._get_source() as source:
        xml = source.read()
    if b"mergeCell" in xml:
        for area in _MERGED.findall(xml):
            _spread(rows, *openpyxl.utils.range_boundaries(area.decode()))
    unsaved = _unsaved_formulas(xml, uncalculated)
    _mark(rows, unsaved)
    hidden = len(_HIDDEN_ROW.findall(xml)) if b"hidden" in xml else 0
    remarks = (f"The sheet hides {count(hidden, 'row')}; they are read like the others.",) if hidden else ()
    kind = f"the sheet {quoted(sheet.title)} of a workbook"
    return Grid(tidy(enumerate(rows, start=1)), "", kind, sheet.title, remarks), unsaved


def _mark(rows: list[list[str]], unsaved: list[str]) -> None:
    """So that such a cell is not taken for a blank or a 0, should the user choose its column."""
    for name in unsaved:
        if name != _UNNAMED:
            row, column = openpyxl.utils.coordinate_to_tuple(name)
            rows[row - 1][column - 1] = "a formula that was never saved"


def _spread(rows: list[list[str]], left: int, top: int, right: int, bottom: int) -> None:
    """A merged cell counts for all its rows, and a number for all its columns too. Words across are a heading."""
    if top > len(rows) or left > len(rows[top - 1]):
        return
    value = rows[top - 1][left - 1]
    if not isinstance(value, Typed):
        right = left
    if (right - left + 1) * len(rows[top - 1 : bottom]) > _MOST_CELLS // 100:
        raise InputError(f"A merged cell is above the limit of {_MOST_CELLS // 100:,} cells.")
    for row in rows[top - 1 : bottom]:
        row += [""] * (right - len(row))
        row[left - 1 : right] = [value] * (right - left + 1)


def _unsaved_formulas(xml: bytes, uncalculated: bool) -> list[str]:
    """A program that writes formulas gives them no value, or gives all 0 and asks for them to be worked out."""
    if not re.search(rb"[<:]f[ >/]", xml):
        return []
    formulas = _FORMULA.findall(xml)
    all_zero = uncalculated and all(value == b"0" for _, value in formulas)
    unsaved = []
    for attributes, value in formulas:
        is_empty_text = re.search(rb"""\st=["']str""", attributes)
        if all_zero or not (value or is_empty_text):
            name = re.search(rb"""\sr=["'](\w+)""", attributes)
            unsaved.append(name[1].decode() if name else _UNNAMED)
    return unsaved


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, float) and not value.is_integer():
        return Typed(value)
    if isinstance(value, date | time | timedelta):
        return f"{value} (a date or time)"
    if isinstance(value, int | float) and not isinstance(value, bool):
        padded = _ZEROS.fullmatch(cell.number_format or "")  # Such as 007.
        return Typed(str(int(value)).zfill(len(padded[0]) if padded else 0))
    return "" if value is None else str(value)
