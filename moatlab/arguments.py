"""The words and flags that the `moatlab` command takes."""

import argparse
import json
import os
from glob import glob
from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.methods import all_problems
from engine.runs.optimum import TIME_LIMIT
from moatlab.reading_flags import add_reading_flags
from moatlab.study import add_study_flags
from moatlab.version import __version__


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="moatlab",
        usage="moatlab [FILE ...] | moatlab COMMAND ...",
        description="Watch the primal-dual method design networks. With no command, opens the window.",
        epilog="Exit codes: 0 done; 1 the certificate failed; 2 bad input or usage; 3 no feasible solution.",
    )
    parser.add_argument("--version", action="version", version=f"moatlab {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="moatlab", required=True)

    def command(name: str, summary: str, file: str | None = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
        if file is not None:
            several = "; several make a lecture" if file else ""
            sub.add_argument(
                "files", metavar="FILE", nargs=file or 1, help=f"a path, or a sample's name{several}"
            )
            sub.add_argument("--problem", metavar="NAME", help=", ".join(all_problems()))
            values = "JSON, a bare word or a comma list; `moatlab problems` lists the keys"
            sub.add_argument("--param", metavar="KEY=VALUE", action="append", default=[], help=values)
            add_reading_flags(sub)
        return sub

    command("open", "open the window (the default)", file="*")
    solving = command("solve", "print the solution, its value and its bound")
    solving.add_argument("--json", action="store_true", help="print JSON")
    solving.add_argument("--duals", action="store_true", help="include every set with a positive dual")
    solving.add_argument("--steps", action="store_true", help="include one sentence for each step")
    solving.add_argument("--exact", action="store_true", help="also find the LP optimum and the true optimum")
    solving.add_argument(
        "--time-limit", metavar="SECONDS", default=TIME_LIMIT, help=f"for --exact (default {TIME_LIMIT:g})"
    )
    _export_arguments(
        command("export", "write a picture, a figure, slides, an animation or a web page", file="+")
    )
    worksheet = command("worksheet", "write questions on the run, with an answer key")
    worksheet.add_argument("-o", dest="output", metavar="OUT.pdf", required=True)
    worksheet.add_argument("--questions", metavar="N", default=12, help="at most this many (default 12)")
    worksheet.add_argument(
        "--students", metavar="N", help="a different exercise for each; FILE may then be a problem"
    )
    worksheet.add_argument(
        "--seed", metavar="N", default=1, help="of the first student's exercise (default 1)"
    )
    setting = command("exercise", "write a small graph to work by hand", file=None)
    setting.add_argument("problem", metavar="PROBLEM", help="one whose moats grow in one phase")
    setting.add_argument(
        "--seed", metavar="N", default=1, help="the same seed gives the same exercise (default 1)"
    )
    setting.add_argument("-o", dest="output", metavar="FILE.json", required=True)
    add_study_flags(command("study", "repeat the thesis's experiments on matching", file=None))
    convert = command("convert", "write a Moatlab instance file, or of several a lecture", file="+")
    convert.add_argument("-o", dest="output", metavar="OUT.json", required=True)
    for name in ("samples", "problems"):
        command(name, f"list the {name}", file=None).add_argument("--json", action="store_true")
    return parser


def _export_arguments(export: argparse.ArgumentParser) -> None:
    """Each value is checked by `parse_options`, under the name that `moatlab.export` gives it."""
    kinds = "a folder, or NAME.png, .svg, .pdf, .tex, .pptx, .gif, .mp4, .webm, .html or .json"
    export.add_argument("-o", dest="output", metavar="OUT", required=True, help=kinds)
    for flag, name, value, summary in (
        ("--size", "size", "WxH", "in pixels, up to 4K"),
        ("--text-size", "text_size", "FACTOR", "0.5 to 1.5 (default 1, and 1.2 for .tex)"),
        ("--theme", "theme", "NAME", "light (default), dark or print"),
        ("--from", "from_step", "STEP", "the first step (default 0)"),
        ("--to", "to_step", "STEP", "the last step (default the end)"),
        ("--at", "at", "STEP,...", "one moment; or several, as the panels of a figure"),
        ("--width", "width", "LENGTH", "of a figure, such as 8.5cm; also mm, in or pt"),
        ("--font-size", "font_size", "POINTS", "of a figure's type (default 9)"),
        ("--per-row", "per_row", "N", "of a figure's panels (default: as many as have room)"),
        ("--fps", "fps", "N", "frames a second; for a folder, asks for smooth frames"),
        ("--duration", "duration", "SECONDS", "the whole length, holds included"),
        ("--speed", "speed", "FACTOR", "in place of --duration (default 1)"),
        ("--hold-start", "hold_start", "SECONDS", "default 1"),
        ("--hold-end", "hold_end", "SECONDS", "default 2.5"),
        ("--hold", "hold", "SECONDS", "on each event"),
        ("--camera", "camera", "fixed|follow", "by default it follows a run that outgrows its points"),
        (
            "--layout",
            "layout",
            "costs|forest|circle",
            "draw a graph anew; forest is the one that the run buys",
        ),
        ("--format", "format", "png|svg", "of the frames in a folder"),
    ):
        export.add_argument(flag, dest=f"export_{name}", metavar=value, help=summary)
    for name, summary in (
        ("figure", "no header or caption, and cropped to what is drawn"),
        ("proof", "the proof, in place of the run"),
        ("with_proof", "the proof, after the run"),
        ("paid", '"paid / cost" on edges'),
        ("transparent", "no background"),
    ):
        export.add_argument(
            f"--{name.replace('_', '-')}", dest=f"export_{name}", action="store_true", help=summary
        )
    for name, summary in (
        ("captions", "each step's sentence"),
        ("remarks", "the lesson's (default: with the captions, in slides, video and a web page)"),
        ("labels", "the vertices' names"),
        ("numbers", "on vertices and moats, and the charts"),
        ("header", "cost, bound and ratio (default: with the numbers)"),
        ("costs", "on edges (default: with the numbers)"),
        ("duals", "each moat's y, on its band (default: on small graphs)"),
        ("legend", "default: except in a figure"),
        ("loop", "default: a GIF does, and a web page does not"),
    ):
        export.add_argument(
            f"--{name}", dest=f"export_{name}", action=argparse.BooleanOptionalAction, help=summary
        )


def expanded(names: list[str]) -> list[str]:
    """The files that ~, * and ? stand for. The shells of Windows leave that to each program."""
    files = []
    for name in map(os.path.expanduser, names):
        pattern = name.replace("[", "[[]")  # There a bracket is a letter like any other.
        files += sorted(glob(pattern)) or [name]  # noqa: PTH207  Path's takes no absolute pattern.
    return files


def parse_param(text: str) -> tuple[str, Any]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f"--param takes KEY=VALUE, not {quoted(text)}.")
    try:
        # Numbers stay as spelt until the parameter's kind is known, because 1.50 may be an id.
        return key.strip(), json.loads(value, parse_int=str, parse_float=str, parse_constant=str)
    except (json.JSONDecodeError, RecursionError):
        if value.lstrip().startswith(("[", "{")):
            raise InputError(
                f'The value of {quoted(key)} is not valid JSON. Names need quotes: ["a"].'
            ) from None
    words = [word.strip() for word in value.split(",") if word.strip()]
    return key.strip(), words if "," in value or not words else words[0]
