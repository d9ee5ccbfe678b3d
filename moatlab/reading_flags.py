"""The flags that settle what a file leaves open."""

import argparse
from pathlib import Path

from engine.formats.reading import FIRST_ROWS, SHAPES, Reading, parse_columns
from engine.formats.tables.columns import ROLES


def add_reading_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading FILE")
    for flag, value, summary in (
        ("--weight", "NAME", "the edge attribute or column that holds the cost, or none"),
        ("--columns", "ROLE=COLUMN,...", f"a column is a name or a number; the roles are {', '.join(ROLES)}"),
        ("--pair-with", "TABLE", "a table of vertices or prizes for a graph, or the other way round"),
        ("--sheet", "NAME", "the sheet of a workbook"),
        ("--decimal", "point|comma", "the decimal mark of a table"),
        ("--encoding", "NAME", "such as cp1251 or shift_jis"),
        ("--read-as", "SHAPE", f"what a table holds: {', '.join(SHAPES)}"),
        ("--first-row", "|".join(FIRST_ROWS), "what a table's first row is"),
        ("--tp", "prizes|pairs", "what the TP lines of a SteinLib file mean"),
    ):
        group.add_argument(flag, metavar=value, help=summary)


def reading_of(args: argparse.Namespace) -> Reading:
    columns = parse_columns(args.columns)
    partner = Path(args.pair_with) if args.pair_with else None
    return Reading(
        args.weight,
        columns,
        partner,
        args.sheet,
        args.decimal,
        args.encoding,
        args.tp,
        args.read_as,
        args.first_row,
    )
