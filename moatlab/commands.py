"""What each command does."""

import argparse
import json
import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from functools import partial
from pathlib import Path

from animations.export.options import parse_options
from engine.basics.errors import InputError, unknown
from engine.basics.inline_math import unmarked
from engine.basics.values import counted
from engine.basics.wording import quoted
from engine.editing.configure import configure
from engine.editing.exercise import exercise, for_a_class
from engine.editing.lecture import Lecture
from engine.formats import lecture_file, native
from engine.formats.lecture_file import HoldsLecture
from engine.formats.opening import parts_in
from engine.formats.reading import Ambiguous, Reading
from engine.instances.instance import Instance
from engine.methods import all_problems, solve, with_optimum
from engine.runs.optimum import checked_time_limit
from engine.runs.run import Infeasible, Run
from moatlab import late, reports
from moatlab.arguments import expanded, make_parser, parse_param
from moatlab.exits import DONE, NOT_CERTIFIED, fail, stopping_tidily
from moatlab.launching import open_window
from moatlab.reading_flags import reading_of
from moatlab.study import study
from moatlab.terminal import progress_line
from sample_instances import read_file_or_sample, samples


def run_command(words: list[str]) -> int:
    if words[0] not in (*_COMMANDS, "-h", "--help", "--version"):
        words = ["open", *words]
    args = make_parser().parse_args(words)
    if "files" in args and sys.platform == "win32":
        args.files = expanded(args.files)
    try:
        # Only what writes files has drafts to clear away.
        with stopping_tidily() if "output" in args else nullcontext():
            return _COMMANDS[args.command](args)
    except Infeasible as error:
        if getattr(args, "json", False):
            print(json.dumps({"infeasible": True, "vertices": error.vertices, "message": str(error)}))
        raise


def _read(args: argparse.Namespace, reading: Reading, place: int = 0) -> Instance:
    instance = read_file_or_sample(args.files[place], reading)
    return configure(instance, args.problem, dict(map(parse_param, args.param)))


def _material(args: argparse.Namespace) -> Instance | Lecture:
    """Several files make a lecture, and one may hold one."""
    if len(args.files) > 1:
        reading = reading_of(args)
        parts = [
            part
            for place, name in enumerate(args.files)
            for part in parts_in(partial(_read, args, reading, place), Path(name).stem)
        ]
        _tell([f"{part.name}: {note}" for part in parts for note in part.instance.remarks])
        return Lecture(tuple(parts))
    try:
        return _load(args)
    except HoldsLecture as found:
        if args.problem or args.param:
            raise InputError(
                "--problem and --param are for instances; a lecture's parts have their own."
            ) from None
        _tell(found.lecture.parts[0].instance.remarks)
        return found.lecture


def _load(args: argparse.Namespace) -> Instance:
    instance = _read(args, reading_of(args))
    _tell(instance.remarks)
    return instance


def _solved(instance: Instance) -> Run:
    with progress_line("Solving") as progress:
        return solve(instance, progress)


def _tell(notes: Sequence[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def _open(args: argparse.Namespace) -> int:
    if not args.files:
        if args.problem or args.param:
            raise InputError("--problem and --param need a FILE.")
        return open_window()
    first, names = args.files[0], [*_COMMANDS, *(sample.name for sample in samples())]
    if first.isalpha() and not Path(first).exists() and first not in names:
        raise unknown("command, sample or file", first, names)
    reading, ready = reading_of(args), list[Instance | Lecture]()
    if len(args.files) > 1:
        ready.append(_material(args))
    else:
        try:
            with suppress(Ambiguous):  # The window asks. Any other fault is told here, before one opens.
                ready.append(_read(args, reading))
        except HoldsLecture:
            ready.append(_material(args))

    def read(chosen: Reading) -> Instance | Lecture:
        return ready.pop() if ready and chosen is reading else _read(args, chosen)

    return open_window(read, Path(first) if len(args.files) == 1 and Path(first).is_file() else None, reading)


def _solve(args: argparse.Namespace) -> int:
    seconds, run = checked_time_limit(args.time_limit), _solved(_load(args))
    if args.exact:
        with progress_line("Looking for the optimum") as progress:
            run = with_optimum(run, seconds, progress)
    _tell([*run.notes, *([run.exact.note] if run.exact and run.exact.note else [])])
    if args.json:
        print(json.dumps(run.to_dict(args.duals) | ({"steps": reports.steps(run)} if args.steps else {})))
    else:
        print(unmarked(reports.solution(run, with_duals=args.duals, with_steps=args.steps)))
    if run.certificate and run.certificate.faults:
        return fail(f"The certificate failed: {'; '.join(run.certificate.faults)}.", NOT_CERTIFIED)
    return DONE


def _export(args: argparse.Namespace) -> int:
    options = parse_options(
        {key[7:]: value for key, value in vars(args).items() if key.startswith("export_")}
    )
    late.formats.format_of(Path(args.output)).settle(options)
    if isinstance(material := _material(args), Lecture):
        export = partial(late.formats.export_lecture, material)
    else:
        export = partial(late.formats.export_run, _solved(material))
    with progress_line("Exporting") as progress:
        written = export(Path(args.output), options, progress)
    return _wrote(*written)


def _wrote(path: Path, what: str, note: str) -> int:
    print(f"Wrote {path}: {what}.", file=sys.stderr)
    _tell([note] if note else [])
    return DONE


def _worksheet(args: argparse.Namespace) -> int:
    if Path(args.output).suffix.lower() != ".pdf":
        raise InputError(f"A worksheet is a PDF file, so {quoted(args.output)} must end in .pdf.")

    most = counted(args.questions, "The number of questions")
    if args.students is None:
        runs = [_solved(_load(args))]
    else:
        students, seed = (
            counted(args.students, "The number of students"),
            counted(args.seed, "The seed", least=0),
        )
        problem = args.files[0] if args.files[0] in all_problems() else _load(args).problem
        with progress_line("Making exercises") as progress:
            runs = for_a_class(problem, students, seed, progress)
    return _wrote(*late.worksheet.write_worksheet(runs, Path(args.output), most))


def _convert(args: argparse.Namespace) -> int:
    return _save(args, lambda: _material(args))


def _exercise(args: argparse.Namespace) -> int:
    return _save(args, lambda: exercise(args.problem, counted(args.seed, "The seed", least=0)))


def _save(args: argparse.Namespace, make: Callable[[], Instance | Lecture]) -> int:
    if Path(args.output).suffix.lower() != ".json":
        raise InputError(
            f"{args.command} writes a Moatlab instance file, so {quoted(args.output)} must end in .json."
        )
    if isinstance(made := make(), Lecture):
        lecture_file.save(made, Path(args.output))
    else:
        native.save(made, Path(args.output))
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


_COMMANDS: dict[str, Callable[[argparse.Namespace], int]] = {
    "open": _open,
    "solve": _solve,
    "export": _export,
    "worksheet": _worksheet,
    "exercise": _exercise,
    "study": study,
    "convert": _convert,
    "samples": _samples,
    "problems": _problems,
}
