"""The `study` command."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from animations.methods.moats.study_plots import file_plots, random_plots
from animations.painting.fonts import missing_note
from animations.painting.plot_fonts import fonts_for
from engine.basics.atomic import drafting_folder
from engine.basics.errors import InputError
from engine.basics.progress import portion
from engine.basics.values import counted
from engine.basics.wording import quoted
from engine.formats.opening import read_instance
from engine.formats.reading import check_size
from engine.instances.instance import Instance
from engine.methods.moats.study import tables
from engine.methods.moats.study.trials import Trial, as_in_the_thesis, measure, random_points
from moatlab.terminal import progress_line

_TABLES, _TRIALS = "tables.md", "trials.csv"
_Maker = tuple[int, Callable[[], Instance]]


def add_study_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", metavar="FILE", nargs="*", help="files of points, in place of random ones")
    command.add_argument(
        "-o", dest="output", metavar="FOLDER", help="for tables.md, trials.csv and the plots"
    )
    command.add_argument("--metric", choices=("l2", "linf"), help="by default l2, or a file's own")
    for flag, value, default, summary in (
        ("--sizes", "N,N,...", "64,128,1024,2048,4096", "even numbers of random points"),
        ("--trials", "N", "8", "for each size"),
        ("--seed", "N", "1", "of the random points"),
        ("--exact-up-to", "N", "128", "find the optimum for at most this many points"),
    ):
        command.add_argument(flag, metavar=value, default=default, help=f"{summary} (default {default})")


def study(args: argparse.Namespace) -> int:
    makers, most = _instances(args), counted(args.exact_up_to, "--exact-up-to", least=0)
    if not args.output:
        trials = _measured(makers, most)
        print(_tables(args, trials))
    else:
        # The folder is tried first, since a study may take minutes.
        with drafting_folder(Path(args.output), (_TABLES, _TRIALS), parents=True) as draft:
            trials = _measured(makers, most)
            print(text := _tables(args, trials))
            (draft / _TABLES).write_bytes(text.encode())
            # Without a byte-order mark, Excel reads a file in the system's old code page.
            (draft / _TRIALS).write_bytes(tables.as_csv(trials).encode("utf-8-sig"))
            note = _draw(args, trials, draft)
        print(f"Wrote the tables, {_TRIALS} and the plots to {args.output}.", file=sys.stderr)
        if note:
            print(f"Note: {note}", file=sys.stderr)
    return int(not all(trial.certified for trial in trials))


def _measured(makers: list[_Maker], most_exact: int) -> list[Trial]:
    trials, done, work = [], 0, sum(n for n, _ in makers)
    with progress_line("Studying") as progress:
        for n, make in makers:
            trials.append(measure(make(), n <= most_exact, portion(progress, done / work, n / work)))
            done += n
    return trials


def _tables(args: argparse.Namespace, trials: list[Trial]) -> str:
    return tables.file_tables(trials) if args.files else tables.random_tables(trials)


def _draw(args: argparse.Namespace, trials: list[Trial], folder: Path) -> str:
    """Returns what to tell of letters that no font has."""
    fonts = fonts_for("".join(trial.name for trial in trials))
    trials = [replace(trial, name=fonts.drawable(trial.name)) for trial in trials]
    plots = file_plots(trials, fonts.families) if args.files else random_plots(trials)
    for name, figure in plots.items():
        figure.savefig(folder / f"{name}.png")
    return missing_note(fonts.missing)


def _instances(args: argparse.Namespace) -> list[_Maker]:
    """Each with its size. Random ones are made when their turn comes."""
    if args.files:
        return [
            (points.n, partial(replace, points))
            for points in (_points(Path(f), args.metric) for f in args.files)
        ]
    words = [word.strip() for word in args.sizes.split(",")]
    for word in words:
        if not (word.isdecimal() and len(word) < 19 and int(word) > 0 and int(word) % 2 == 0):
            raise InputError(f"--sizes takes even numbers of points, not {quoted(word)}.")
        check_size(int(word))
    seed, trials = counted(args.seed, "--seed", least=0), counted(args.trials, "--trials")
    return [
        (n, partial(random_points, n, args.metric or "l2", seed, trial))
        for n in dict.fromkeys(map(int, words))
        for trial in range(1, trials + 1)
    ]


def _points(path: Path, metric: str | None) -> Instance:
    # A file's name need not be valid Unicode.
    instance = replace(read_instance(path), title=path.stem.encode(errors="replace").decode())
    try:
        return as_in_the_thesis(instance, metric)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
