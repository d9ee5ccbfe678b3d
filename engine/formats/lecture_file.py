"""The lecture file, version 1. It holds its instances whole. See docs/files.md."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from engine.basics.atomic import write_atomically
from engine.basics.errors import InputError
from engine.basics.values import counted, edge_value, number, text
from engine.basics.wording import count
from engine.editing.configure import configure
from engine.editing.lecture import Lecture, Part
from engine.formats import native
from engine.formats.json_fields import check_fields, on_line_of

FORMAT, VERSION = "moatlab-lecture", 1
MOST_PARTS = 200


class HoldsLecture(InputError):
    """Where one instance was wanted. A caller that can take several finds them here."""

    def __init__(self, lecture: Lecture) -> None:
        held = count(len(lecture.parts), "instance")
        super().__init__(
            f"This is a lecture of {held}. It can be opened or exported, but one instance is needed here."
        )
        self.lecture = lecture


def claims(data: Mapping[str, Any]) -> bool:
    return str(data.get("format")).strip().lower() == FORMAT


def parse(data: Mapping[str, Any]) -> Lecture:
    if (version := number(data.get("version", VERSION), '"version"')) != VERSION:
        advice = " Update Moatlab." if version > VERSION else ""
        raise InputError(f"The lecture is version {version:g}; this Moatlab reads version {VERSION}.{advice}")
    check_fields(data, "the lecture", ("format", "version", "title", "parts"), required=["parts"])
    if not isinstance(data["parts"], list) or not 1 <= len(data["parts"]) <= MOST_PARTS:
        raise InputError(f'"parts" must be a list of 1 to {MOST_PARTS} instances.')
    parts = tuple(_part(entry, f"part {place}") for place, entry in enumerate(data["parts"], start=1))
    return Lecture(parts, text(data.get("title", ""), '"title"'))


def _part(entry: Any, where: str) -> Part:
    with on_line_of(entry):
        check_fields(
            entry, where, ("name", "from", "to", "proof", "remarks", "instance"), required=["instance"]
        )
        first = counted(entry.get("from", 0), f'"from" of {where}', least=0)
        last = None if entry.get("to") is None else counted(entry["to"], f'"to" of {where}', least=first)
        proof = edge_value(entry.get("proof", False), "flag", f'"proof" of {where}') == 1
        remarks = edge_value(entry.get("remarks", True), "flag", f'"remarks" of {where}') == 1
        name = text(entry.get("name", ""), f'"name" of {where}')
        if not isinstance(entry["instance"], dict):
            raise InputError(f'"instance" of {where} must be an instance in braces, not the name of one.')
    try:
        return Part(configure(native.parse(entry["instance"])), first, last, proof, remarks, name)
    except InputError as error:
        raise InputError(f"In {where}: {error}") from None


def dumps(lecture: Lecture) -> str:
    head = json.dumps({"format": FORMAT, "version": VERSION, "title": lecture.title}, ensure_ascii=False)
    return head[:-1] + ', "parts": [\n' + ",\n".join(map(_written, lecture.parts)) + "\n]}\n"


def _written(part: Part) -> str:
    head = {
        "name": part.name,
        "from": part.first,
        "to": part.last,
        "proof": part.proof,
        "remarks": part.remarks,
    }
    instance = native.dumps(part.instance).rstrip().replace("\n", "\n  ")
    return f'  {json.dumps(head, ensure_ascii=False)[:-1]}, "instance": {instance}}}'


def save(lecture: Lecture, path: Path) -> None:
    if any(part.instance.custom for part in lecture.parts):
        raise InputError("A lecture file holds data only, so it cannot hold a problem's Python function.")
    write_atomically(path, dumps(lecture).encode())
