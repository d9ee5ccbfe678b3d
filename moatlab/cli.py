"""The `moatlab` command."""

import argparse
import gc
import io
import json
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import moatlab
from animations.system import Unavailable
from engine.basics.collector import collector_paused
from engine.basics.values import counted
from engine.basics.wording import count, quoted
from engine.configure import configure
from engine.errors import Incomplete, Infeasible, InputError, unknown
from engine.exact.optimum import TIME_LIMIT, checked_time_limit, with_optimum
from engine.formats.reading import Ambiguous, Reading
from engine.instance import Instance
from engine.problems import all_problems
from engine.run import Run
from engine.solve import solve
from moatlab import reports
from moatlab.environment import qt_libraries
from moatlab.reading_flags import add_reading_flags, reading_of
from moatlab.study import add_study_flags, study
from moatlab.terminal import progress_line
from sample_instances import read_file_or_sample, samples

DONE, NOT_CERTIFIED, BAD_INPUT, INFEASIBLE, INTERRUPTED = 0, 1, 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A console that lacks ε must not stop the output.
            stream.reconfigure(errors="backslashreplace")
    parser, commands = _parser()
    if not words or words[0] not in (*commands, "-h", "--help", "--version"):
        words.insert(0, "open")
    args = parser.parse_args(words)
    try:
        code: int = args.run(args)
        sys.stdout.flush()
        return code
    except Incomplete as error:
        return _fail(f"{error} Give parameters with --param KEY=VALUE.", BAD_INPUT)
    except (InputError, Unavailable) as error:
        return _fail(str(error), BAD_INPUT)
    except Infeasible as error:
        if getattr(args, "json", False):
            print(json.dumps({"infeasible": True, "vertices": error.vertices, "message": str(error)}))
        return _fail(str(error), INFEASIBLE)
    except KeyboardInterrupt:
        return _fail("Interrupted.", INTERRUPTED)
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE


def _fail(message: str, code: int) -> int:
    print(f"moatlab: {message}", file=sys.stderr)
    return code


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="moatlab",
        usage="moatlab [FILE] | moatlab COMMAND ...",
        description="Watch the primal-dual method design networks. With no command, opens the window.",
        epilog="Exit codes: 0 done; 1 the certificate failed; 2 bad input or usage; 3 no feasible solution.",
    )
    parser.add_argument("--version", action="version", version=f"moatlab {moatlab.__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", prog="moatlab", required=True)

    def command(name: str, run: Any, summary: str, file: str | None = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
        sub.set_defaults(run=run)
        if file is not None:
            sub.add_argument("file", metavar="FILE", nargs=file or None, help="a path, or a sample's name")
            sub.add_argument("--problem", metavar="NAME", help=", ".join(all_problems()))
            sub.add_argument(
                "--param",
                metavar="KEY=VALUE",
                action="append",
                default=[],
                help="JSON, a bare word or a comma list; `moatlab problems` lists the keys",
            )
            add_reading_flags(sub)
        return sub

    command("open", _open, "open the window (the default)", file="?")
    solving = command("solve", _solve, "print the solution, its cost and its lower bound")
    solving.add_argument("--json", action="store_true", help="print JSON")
    solving.add_argument("--duals", action="store_true", help="include every set with a positive dual")
    solving.add_argument("--steps", action="store_true", help="include one sentence for each step")
    solving.add_argument("--exact", action="store_true", help="also find the LP optimum and the true optimum")
    solving.add_argument(
        "--time-limit", metavar="SECONDS", default=TIME_LIMIT, help=f"for --exact (default {TIME_LIMIT:g})"
    )
    _export_arguments(
        command("export", _export, "write a picture, slides, an animation, a web page or frames")
    )
    worksheet = command("worksheet", _worksheet, "write questions on the run, with an answer key")
    worksheet.add_argument("-o", dest="output", metavar="OUT.pdf", required=True)
    worksheet.add_argument("--questions", metavar="N", default=12, help="at most this many (default 12)")
    add_study_flags(command("study", study, "repeat the thesis's experiments on matching", file=None))
    convert = command("convert", _convert, "write a Moatlab instance file")
    convert.add_argument("-o", dest="output", metavar="OUT.json", required=True)
    for name, run in (("samples", _samples), ("problems", _problems)):
        command(name, run, f"list the {name}", file=None).add_argument("--json", action="store_true")
    return parser, list(commands.choices)


def _export_arguments(export: argparse.ArgumentParser) -> None:
    """Each value is checked by `parse_options`, under the name that `moatlab.export` gives it."""
    kinds = "a folder, or NAME.png, .svg, .pdf, .tex, .gif, .mp4, .webm, .html or .json"
    export.add_argument("-o", dest="output", metavar="OUT", required=True, help=kinds)
    for flag, name, value, summary in (
        ("--size", "size", "WxH", "in pixels, up to 4K"),
        ("--theme", "theme", "NAME", "light (default), dark or print"),
        ("--from", "from_step", "STEP", "the first step (default 0)"),
        ("--to", "to_step", "STEP", "the last step (default the end)"),
        ("--at", "at", "STEP", "one moment: makes .tex a figure and .pdf one page"),
        ("--fps", "fps", "N", "frames a second; for a folder, asks for smooth frames"),
        ("--duration", "duration", "SECONDS", "the whole length, holds included"),
        ("--speed", "speed", "FACTOR", "in place of --duration (default 1)"),
        ("--hold-start", "hold_start", "SECONDS", "default 1"),
        ("--hold-end", "hold_end", "SECONDS", "default 2.5"),
        ("--hold", "hold", "SECONDS", "on each event"),
        ("--format", "format", "png|svg", "of the frames in a folder"),
    ):
        export.add_argument(flag, dest=f"export_{name}", metavar=value, help=summary)
    for name in ("captions", "labels", "numbers", "legend", "loop"):
        summary = "play a GIF once" if name == "loop" else f"leave out the {name}"
        export.add_argument(f"--no-{name}", dest=f"export_{name}", action="store_false", help=summary)
    export.add_argument("--transparent", dest="export_transparent", action="store_true", help="no background")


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


def _read(args: argparse.Namespace, reading: Reading) -> Instance:
    return configure(
        read_file_or_sample(args.file, reading), args.problem, dict(map(parse_param, args.param))
    )


def _load(args: argparse.Namespace) -> Instance:
    instance = _read(args, reading_of(args))
    _tell(instance.remarks)
    return instance


def _solved(args: argparse.Namespace) -> Run:
    instance = _load(args)
    with progress_line("Solving") as progress:
        return solve(instance, progress)


def _tell(notes: Sequence[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def _open(args: argparse.Namespace) -> int:
    if args.file is None and (args.problem or args.param):
        raise InputError("--problem and --param need a FILE.")
    if args.file and args.file.isalpha() and not Path(args.file).exists():
        names = [*_parser()[1], *(sample.name for sample in samples())]
        if args.file not in names:
            raise unknown("command, sample or file", args.file, names)
    read, reading = partial(_read, args) if args.file else None, reading_of(args)
    if read:
        with suppress(Ambiguous):  # The window asks. Any other fault is told here, before one opens.
            read(reading)
    with qt_libraries(), collector_paused():
        from gui.app import launch

        gc.freeze()  # Modules are never garbage, and looking through them would delay the window.

    path = Path(args.file) if args.file and Path(args.file).is_file() else None
    return launch(moatlab.__version__, read, path, reading)


def _solve(args: argparse.Namespace) -> int:
    seconds, run = checked_time_limit(args.time_limit), _solved(args)
    if args.exact:
        with progress_line("Looking for the optimum") as progress:
            run = with_optimum(run, seconds, progress)
    _tell([*run.notes, *([run.exact.note] if run.exact and run.exact.note else [])])
    if args.json:
        print(json.dumps(run.to_dict(args.duals) | ({"steps": reports.steps(run)} if args.steps else {})))
    else:
        print(reports.solution(run, with_duals=args.duals, with_steps=args.steps))
    if run.certificate and run.certificate.faults:
        return _fail(f"The certificate failed: {'; '.join(run.certificate.faults)}.", NOT_CERTIFIED)
    return DONE


def _export(args: argparse.Namespace) -> int:
    with qt_libraries():
        from animations.export import export_run, format_of, parse_options

    options = parse_options(
        {key[7:]: value for key, value in vars(args).items() if key.startswith("export_")}
    )
    format_of(Path(args.output)).settle(options)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that being stopped leaves no draft behind.
    run = _solved(args)
    with progress_line("Exporting") as progress:
        written = export_run(run, Path(args.output), options, progress)
    print(f"Wrote {written}.", file=sys.stderr)
    return DONE


def _worksheet(args: argparse.Namespace) -> int:
    if Path(args.output).suffix.lower() != ".pdf":
        raise InputError(f"A worksheet is a PDF file, so {quoted(args.output)} must end in .pdf.")
    with qt_libraries():
        from animations.export.worksheet import write_worksheet

    most = counted(args.questions, "The number of questions")
    written = write_worksheet(_solved(args), Path(args.output), most)
    print(f"Wrote {args.output}: {count(written, 'question')}.", file=sys.stderr)
    return DONE


def _convert(args: argparse.Namespace) -> int:
    if Path(args.output).suffix.lower() != ".json":
        raise InputError(
            f"convert writes a Moatlab instance file, so {quoted(args.output)} must end in .json."
        )
    moatlab.save(_load(args), args.output)
    print(f"Wrote {args.output}.", file=sys.stderr)
    return DONE


def _samples(args: argparse.Namespace) -> int:
    rows = [{"name": sample.name, "problem": sample.problem, "title": sample.title} for sample in samples()]
    print(json.dumps(rows) if args.json else reports.table([list(row.values()) for row in rows]))
    return DONE


def _problems(args: argparse.Namespace) -> int:
    problems = all_problems().values()
    if args.json:
        print(json.dumps([reports.problem_record(problem) for problem in problems]))
    else:
        print("\n\n".join(reports.problem_text(problem) for problem in problems))
    return DONE
