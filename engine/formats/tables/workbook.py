"""The sheets of an xlsx workbook, as grids."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from typing import Any

from engine.basics.collector import collector_paused
from engine.basics.errors import InputError
from engine.basics.late import openpyxl
from engine.formats.reading import LARGE_FILE, MOST_BYTES
from engine.formats.tables.cells import Grid, tidy

_MOST_ROWS, _MOST_CELLS = 1_048_576, 20_000_000
_ZEROS = re.compile("0+")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def sheets(data: bytes) -> list[Grid]:
    """The visible ones that hold anything."""
    if not data.startswith(b"PK"):
        raise InputError("This is an old or password-protected Office file. Save it as .xlsx or .csv.")
    try:
        _inspect(zipfile.ZipFile(io.BytesIO(data)))
        with warnings.catch_warnings(action="ignore"), collector_paused(len(data) > LARGE_FILE):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids = [Grid(tidy(_rows(s)), "", s.title) for s in book.worksheets if s.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # zipfile, zlib and openpyxl raise a dozen kinds of error for a damaged file.
        raise InputError("The workbook is damaged or cut short.") from None
    return [grid for grid in grids if grid.rows]


def _inspect(archive: zipfile.ZipFile) -> None:
    if not any(name.startswith("xl/") for name in archive.namelist()):
        raise InputError("This archive is not an xlsx workbook. Unpack it, or save it as .xlsx or .csv.")
    if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
        raise InputError(f"Unpacked, the workbook is larger than the limit of {MOST_BYTES // 10**6} MB.")
    for part in archive.infolist():
        if part.filename.endswith((".xml", ".rels")) and b"<!ENTITY" in archive.read(part).replace(
            b"\0", b""
        ):
            raise InputError("The workbook declares XML entities, which are not read.")


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()
    cells = 0
    for place, row in enumerate(sheet.iter_rows(), start=1):
        if place > _MOST_ROWS or (cells := cells + len(row)) > _MOST_CELLS:
            raise InputError(f"A sheet is above the limit of {_MOST_ROWS:,} rows or {_MOST_CELLS:,} cells.")
        yield place, [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, float) and not value.is_integer():
        return str(value)
    if isinstance(value, date | time | timedelta):
        return f"{value} (a date or time)"
    if isinstance(value, int | float) and not isinstance(value, bool) and float(value).is_integer():
        padded = _ZEROS.fullmatch(cell.number_format or "")  # Such as 007.
        return str(int(value)).zfill(len(padded[0]) if padded else 0)
    return "" if value is None else str(value)
