"""The samples: instance files, listed in the order of a course by index.json."""

import json
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from os import PathLike, fspath
from os.path import exists
from pathlib import Path

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats import native
from engine.formats.json_fields import load_json
from engine.formats.opening import read_instance
from engine.formats.reading import Reading
from engine.instances.instance import Instance

_FOLDER = Path(__file__).parent
FIRST, FIRST_STEP = "three-groups", 13  # What the window opens on.


@dataclass(frozen=True)
class Sample:
    name: str
    problem: str
    title: str
    chapter: str
    notes: str
    guided: bool  # It has a lesson.


@cache
def samples() -> tuple[Sample, ...]:
    def describe(chapter: str, name: str) -> Sample:
        data = json.loads((_FOLDER / f"{name}.json").read_bytes())
        return Sample(
            name, data["problem"], data.get("title", name), chapter, data.get("notes", ""), "lesson" in data
        )

    chapters = json.loads((_FOLDER / "index.json").read_bytes())
    return tuple(describe(chapter, name) for chapter, names in chapters.items() for name in names)


def neighbour(title: str, direction: int) -> Sample | None:
    """The sample after or before the one with this title, if there is one with this title."""
    titles = [sample.title for sample in samples()]
    return samples()[(titles.index(title) + direction) % len(titles)] if title in titles else None


def course() -> list[Sample]:
    return [sample for sample in samples() if sample.guided]


def read_sample(name: str) -> Instance:
    return native.parse(load_json((_FOLDER / f"{name}.json").read_text(encoding="utf-8")))


def read_file_or_sample(path: str | PathLike[str], reading: Reading) -> Instance:
    """A file wins over a sample of the same name; a folder does not."""
    name, names = fspath(path), [sample.name for sample in samples()]
    if name in names and not Path(name).is_file():
        return read_sample(name)
    if not exists(name) and Path(name).stem == name:  # noqa: PTH110  Path.exists raises on a name that is too long.
        close = get_close_matches(name, names, n=1)
        advice = f"Did you mean {quoted(close[0])}?" if close else "`moatlab samples` lists the samples."
        raise InputError(f"There is no file or sample named {quoted(name)}. {advice}")
    return read_instance(Path(name), reading)
