"""Takes a file, a text or a table to its reader, and two of them to their pairing."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from engine.basics.collector import collector_paused
from engine.basics.errors import InputError
from engine.basics.values import choice
from engine.editing.lecture import Lecture
from engine.formats import known
from engine.formats.foreign import refuse_binary
from engine.formats.lecture_file import HoldsLecture
from engine.formats.libraries import steinlib
from engine.formats.network.building import network_instance
from engine.formats.network.records import Network
from engine.formats.network.summary import what_was_read
from engine.formats.numerals import DECIMALS
from engine.formats.reading import FIRST_ROWS, LARGE_FILE, MANY_CELLS, SHAPES, NotAPair, Reading
from engine.formats.source import Source
from engine.formats.tables import cells, workbook
from engine.formats.tables.cells import Grid
from engine.formats.tables.columns import chosen
from engine.formats.tables.joining import paired_network, table_network, with_table
from engine.formats.tables.outline import NoTable
from engine.formats.tables.size import check_table_size
from engine.formats.text import decode, plain_lines, read_bytes
from engine.instances.instance import Instance

FORMATS = (
    "its own instance files, TSPLIB, SteinLib, OR-Library, DIMACS, Matrix Market, GraphML, GML, DOT, GEXF, Pajek, "
    "GDF, node-link and Cytoscape JSON, GeoJSON, edge lists, CSV and xlsx"
)
_Content = Instance | Network | Grid


def read_given(given: Path | Grid, partner: Path | Grid | None, reading: Reading) -> Instance:
    """A program may give a table in place of either file."""
    reading, assumed = _checked(reading), list[str]()
    contents = _contents(given, reading, assumed)
    if partner is None:
        with naming(given):
            return _noting(_instance(contents, reading), assumed)
    others = _contents(partner, reading, assumed)
    named = [*_named(contents, given), *_named(others, partner)]
    return _noting(_instance(named, reading), assumed)


def parse(text: str, reading: Reading) -> Instance:
    return _instance([_recognised(plain_lines(text), reading)], reading)


def _checked(reading: Reading) -> Reading:
    return replace(
        reading,
        decimal=reading.decimal and choice("decimal mark", reading.decimal, DECIMALS),
        tp=reading.tp and choice("meaning of TP lines", reading.tp, steinlib.TP_MEANINGS),
        read_as=reading.read_as and choice("shape for --read-as", reading.read_as, SHAPES),
        first_row=reading.first_row and choice("meaning of the first row", reading.first_row, FIRST_ROWS),
    )


@contextmanager
def naming(given: Path | Grid) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if isinstance(given, Path):
            error.args = (f"{given}: {error}",)
        raise


def _named(contents: list[_Content], given: Path | Grid) -> list[_Content]:
    """So that a message can say which of two files a line is in."""
    return [replace(each, name=given.name) if isinstance(each, Grid) else each for each in contents]


def _noting(instance: Instance, assumed: list[str]) -> Instance:
    """After the line that says what was read."""
    remarks = [*instance.remarks[:1], *assumed, *instance.remarks[1:]]
    return replace(instance, remarks=tuple(dict.fromkeys(remarks)))


def _contents(given: Path | Grid, reading: Reading, assumed: list[str]) -> list[_Content]:
    """Only a workbook may have two."""
    if isinstance(given, Grid):
        return [given]
    with naming(given):
        data = read_bytes(given)
        if workbook.is_workbook(data):
            return [*workbook.sheets(data, reading.sheet)]
        refuse_binary(data)
        text, remarks = decode(data, reading.encoding)
        del data  # A large file is not to be held twice while it is read.
        assumed += remarks
        try:
            return [_recognised(text, reading)]
        except HoldsLecture as found:  # What was assumed is said with its first part.
            first, *rest = found.lecture.parts
            first = replace(first, instance=_noting(first.instance, assumed))
            raise HoldsLecture(replace(found.lecture, parts=(first, *rest))) from None


def _recognised(text: str, reading: Reading) -> _Content:
    if text.lstrip().startswith("```"):  # Copied from a chat or a README, with its fence.
        text = re.sub(r"^[ \t]*```.*$", "", text, flags=re.MULTILINE)
    if not text.strip():
        raise InputError("The file is empty.")
    source = Source(text)
    with collector_paused(len(text) > LARGE_FILE):
        if (found := known.format_of(source, reading)) is None:
            check_table_size(text, reading)
            return cells.split(text)
        content = found.read(source, reading)
    if isinstance(content, Lecture):
        raise HoldsLecture(content)
    if isinstance(content, Network):
        content.format = found.name
    elif isinstance(content, Instance) and found is not known.OWN:
        return replace(content, remarks=(what_was_read(found.name, content), *content.remarks))
    return content


def _instance(contents: list[_Content], reading: Reading) -> Instance:
    grids = [each for each in contents if isinstance(each, Grid)]
    others = [each for each in contents if not isinstance(each, Grid)]
    if not grids:
        if len(others) > 1:
            raise NotAPair("One of two paired files must be a table.")
        return _of_graph(others[0], reading)
    try:
        with collector_paused(sum(len(row) for grid in grids for _, row in grid.rows) > MANY_CELLS):
            if not others:
                network = (
                    table_network(grids[0], reading) if len(grids) == 1 else paired_network(grids, reading)
                )
            elif isinstance(others[0], Network) and len(grids) == 1:
                network = with_table(others[0], grids[0], reading)
            else:
                raise NotAPair(
                    "A table can be paired with another table or a graph file, but not with this format."
                )
            return network_instance(network, reading)
    except NoTable:
        raise InputError(f"The format is not recognised. Moatlab reads {FORMATS}.") from None


def _of_graph(content: Instance | Network, reading: Reading) -> Instance:
    if reading.read_as or reading.first_row:
        raise InputError("--read-as and --first-row are for tables, and this is none.")
    if isinstance(content, Instance):
        if reading.weight or reading.columns or reading.ask:
            raise InputError("This format has no attributes or columns to choose from.")
        return content
    if content.vertices:
        content.vertices.roles |= chosen(reading.columns, content.vertices.names)
    return network_instance(content, reading)
