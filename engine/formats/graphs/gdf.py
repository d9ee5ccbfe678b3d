"""GDF, as GUESS and Gephi write it: a table of nodes and one of edges, whose headers give each column's type."""

import csv
import re

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.graphs.gathering import Gathering, Way
from engine.formats.network.records import Network
from engine.formats.text import lines, on_line

_HEADER = re.compile(r"(node|edge)def>(.*)", re.I)
_COLUMN = re.compile(r"\s*(\S+)(?:.*?\sdefault\s+(.*))?.*", re.I)  # Such as "weight DOUBLE default 1".


def parse(text: str) -> Network:
    found, kind, defaults = Gathering("name", ("node1", "node2")), "", dict[str, str]()
    for line, written in lines(text):
        with on_line(line):
            if header := _HEADER.match(written):
                kind, defaults = header[1].lower(), _columns(header[2])
                continue
            fields = _fields(written, defaults)
            names = [fields.pop(name, "") for name in list(defaults)[: 1 if kind == "node" else 2]]
            if not all(names) or (kind == "edge" and len(names) < 2):
                raise InputError(f"This {kind} lacks {'its name' if kind == 'node' else 'one of its ends'}.")
        if kind == "node":
            found.add_vertex(line, names[0], fields)
        else:
            is_arc = fields.pop("directed", "").lower() == "true"
            found.add_edge(line, names[0], names[1], fields, Way.FORWARD if is_arc else Way.BOTH)
    return found.network()


def _columns(header: str) -> dict[str, str]:
    """Each with its default."""
    columns = [_COLUMN.fullmatch(part) for part in header.split(",")]
    if not all(columns):
        raise InputError("A column has no name.")
    return {column[1]: (column[2] or "").strip("'\" ") for column in columns if column}


def _fields(written: str, defaults: dict[str, str]) -> dict[str, str]:
    quote = "'" if re.search(r"(^|,) *'", written) else '"'
    try:
        cells = next(csv.reader([written], quotechar=quote, skipinitialspace=True))
    except csv.Error:
        raise InputError("A cell is too long.") from None
    if len(cells) > len(defaults):
        raise InputError(
            f"This row has {len(cells)} cells, but the table has {count(len(defaults), 'column')}."
        )
    given = {name: cell.strip() for name, cell in zip(defaults, cells, strict=False) if cell.strip()}
    return {name: default for name, default in defaults.items() if default} | given
