"""A JSON list as a table: of rows, such as [[0, 0], [3, 4]], or of records, as pandas writes them."""

from typing import Any

from engine.basics.errors import InputError
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import POSITION_NAMES, flattened
from engine.formats.numerals import Typed, looks_numeric
from engine.formats.tables.cells import Grid, tidy


def json_grid(rows: list[Any]) -> Grid:
    """Its rows are counted from 1, since a list may stand on one line."""
    names: list[str] = []
    if rows and all(isinstance(row, JsonObject) for row in rows):
        records = [_fields(row) for row in rows]
        names = list(dict.fromkeys(name for record in records for name in record))
        rows = [[record.get(name) for name in names] for record in records]
    if not all(
        isinstance(row, list) and not any(isinstance(cell, list | dict) for cell in row) for row in rows
    ):
        raise InputError(
            "This JSON list is no table: its entries must be all lists of values, or all objects."
        )
    cells = [(place, map(_cell, row)) for place, row in enumerate(rows, start=1)]
    row_names = {place: f"entry {place}" for place, _ in cells}
    return Grid(
        tidy([(0, names), *cells]),
        "",
        "a JSON list",
        first_row="names" if names else None,
        row_names=row_names,
    )


def _fields(record: JsonObject) -> dict[str, str]:
    """An inner object is a field too, so that it is named as unused."""
    inner = {
        key: "{…}" for key, value in record.items() if isinstance(value, dict) and key not in POSITION_NAMES
    }
    return flattened(record) | inner


def _cell(value: object) -> str:
    text = "" if value is None else str(value)
    return Typed(text) if looks_numeric(text) and "," not in text else text
