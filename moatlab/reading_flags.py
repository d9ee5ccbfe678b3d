"""The flags that settle what a file leaves open."""

import argparse
from pathlib import Path

from engine.errors import InputError
from engine.formats.columns import ROLES
from engine.formats.reading import Reading
from engine.wording import quoted


def add_reading_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("reading FILE")
    for flag, value, summary in (
        ("--weight", "NAME", "the edge attribute or column that holds the cost, or none"),
        ("--columns", "ROLE=COLUMN,...", f"a column is a name or a number; the roles are {', '.join(ROLES)}"),
        ("--pair-with", "TABLE", "a table of vertices for a table of edges, or the other way round"),
        ("--sheet", "NAME", "the sheet of a workbook"),
        ("--decimal", "point|comma", "the decimal mark of a table"),
        ("--encoding", "NAME", "such as cp1251 or shift_jis"),
        ("--tp", "prizes|pairs", "what the TP lines of a SteinLib file mean"),
    ):
        group.add_argument(flag, metavar=value, help=summary)


def reading_of(args: argparse.Namespace) -> Reading:
    pairs = [part.partition("=") for part in args.columns.split(",")] if args.columns else []
    if not all(sign for _, sign, _ in pairs):
        raise InputError(f"--columns takes ROLE=COLUMN, such as x=2,y=3, not {quoted(args.columns)}.")
    columns = {role.strip().lower(): column.strip() for role, _, column in pairs}
    partner = Path(args.pair_with) if args.pair_with else None
    return Reading(args.weight, columns, partner, args.sheet, args.decimal, args.encoding, args.tp)
