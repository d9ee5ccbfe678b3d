"""Reads an instance from a file or from text, in whichever format its content shows."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from engine.basics.collector import collector_paused
from engine.basics.errors import InputError
from engine.basics.values import choice
from engine.basics.wording import count
from engine.editing.configure import configure
from engine.editing.lecture import Lecture, Part
from engine.formats import known
from engine.formats.graphs import node_link
from engine.formats.json_fields import is_json, load_json
from engine.formats.libraries import steinlib
from engine.formats.network.building import network_instance
from engine.formats.network.records import Network
from engine.formats.numerals import DECIMALS
from engine.formats.reading import LARGE_FILE, MANY_CELLS, Ambiguous, NotAPair, Reading
from engine.formats.source import Source
from engine.formats.tables import cells, workbook
from engine.formats.tables.cells import Grid
from engine.formats.tables.columns import chosen
from engine.formats.tables.joining import choose_sheets, table_network
from engine.formats.tables.table import NoTable
from engine.formats.text import decode, plain_lines, read_bytes
from engine.instances.instance import Instance

FORMATS = (
    "its own instance files, TSPLIB, SteinLib, DIMACS, GraphML, GML, node-link JSON, edge lists, CSV and xlsx"
)
_PLAIN = Reading()


class HoldsLecture(InputError):
    """Where one instance was wanted. A caller that can take several finds them here."""

    def __init__(self, lecture: Lecture) -> None:
        held = count(len(lecture.parts), "instance")
        super().__init__(
            f"This is a lecture of {held}. It can be opened or exported, but one instance is needed here."
        )
        self.lecture = lecture


def parts_in(read: Callable[[], Instance], name: str) -> tuple[Part, ...]:
    """Those of a lecture, or else the one instance."""
    try:
        return (Part(read(), name=name),)
    except HoldsLecture as found:
        return found.lecture.parts


def read_parts(paths: Iterable[Path]) -> tuple[Part, ...]:
    """Nobody is asked how a file is meant, as they would be of one alone."""

    def read(path: Path) -> Instance:
        try:
            instance = read_instance(path)
        except Ambiguous as doubt:
            advice = "Open it alone to settle that, save it, and then add it to the lecture."
            raise InputError(f"{path}: {doubt.question} {advice}") from None
        with _naming(str(path)):
            return configure(instance)

    return tuple(part for path in paths for part in parts_in(partial(read, path), path.stem))


def read_instance(path: Path, reading: Reading = _PLAIN) -> Instance:
    """The instance as the file gives it: its problem may be empty. See `engine.editing.configure`."""
    reading, remarks = _checked(reading), list[str]()
    with _naming(str(path)):
        content = _content(path, reading, remarks)
    if reading.pair_with:
        with _naming(str(reading.pair_with)):
            other = _content(reading.pair_with, reading, remarks)
        if not (isinstance(content, list) and isinstance(other, list)):
            raise NotAPair("Only tables can be paired: one of vertices and one of edges.")
        files = (content, path), (other, reading.pair_with)
        content = [replace(grid, name=file.name) for grids, file in files for grid in grids]
    with _naming("" if reading.pair_with else str(path)):
        instance = _instance(content, reading)
    return replace(instance, remarks=tuple(dict.fromkeys([*remarks, *instance.remarks])))


def parse(text: str, reading: Reading = _PLAIN) -> Instance:
    """The same for text, such as the clipboard's."""
    return _instance(_recognised(plain_lines(text), reading), reading)


def is_instance_file(path: Path) -> bool:
    """Whether the file is in Moatlab's own format, so that saving over it loses nothing."""
    try:
        text = decode(read_bytes(path))[0]
        return path.suffix != ".gz" and is_json(text) and not node_link.claims(load_json(text))
    except InputError:
        return False


def _checked(reading: Reading) -> Reading:
    decimal = reading.decimal and choice("decimal mark", reading.decimal, DECIMALS)
    tp = reading.tp and choice("meaning of TP lines", reading.tp, steinlib.TP_MEANINGS)
    return replace(reading, decimal=decimal, tp=tp)


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (f"{file}: {error}" if file else str(error),)
        raise


def _content(path: Path, reading: Reading, remarks: list[str]) -> Instance | Network | list[Grid]:
    data = read_bytes(path)
    if workbook.is_workbook(data):
        return choose_sheets(workbook.sheets(data), reading.sheet)
    text, assumed = decode(data, reading.encoding)
    del data  # A large file is not to be held twice while it is read.
    remarks += assumed
    try:
        return _recognised(text, reading)
    except HoldsLecture as found:  # What was assumed is said with its first part.
        first, *rest = found.lecture.parts
        first = replace(first, instance=replace(first.instance, remarks=(*assumed, *first.instance.remarks)))
        raise HoldsLecture(replace(found.lecture, parts=(first, *rest))) from None


def _recognised(text: str, reading: Reading) -> Instance | Network | list[Grid]:
    if text.lstrip().startswith("```"):  # Copied from a chat or a README, with its fence.
        text = re.sub(r"^[ \t]*```.*$", "", text, flags=re.MULTILINE)
    if not text.strip():
        raise InputError("The file is empty.")
    source = Source(text)
    if isinstance(source.json, list):
        raise InputError(
            'This JSON is a bare list. An instance is an object, with its points under "vertices".'
        )
    for each in known.FORMATS:
        if each.claims(source):
            if isinstance(content := each.read(source, reading), Lecture):
                raise HoldsLecture(content)
            return content
    with collector_paused(len(text) > LARGE_FILE):
        return [cells.split(text)]


def _instance(content: Instance | Network | list[Grid], reading: Reading) -> Instance:
    if isinstance(content, Instance):
        if reading.weight or reading.columns or reading.ask:
            raise InputError("This format has no attributes or columns to choose from.")
        return content
    if isinstance(content, Network):
        if content.vertices:
            content.vertices.roles |= chosen(reading.columns, content.vertices.names)
        return network_instance(content, reading)
    size = sum(len(row) for grid in content for _, row in grid.rows)
    try:
        with collector_paused(size > MANY_CELLS):
            return network_instance(table_network(content, reading), reading)
    except NoTable:
        raise InputError(f"The format is not recognised. Moatlab reads {FORMATS}.") from None
