"""The "lesson" of an instance file."""

from dataclasses import replace
from typing import Any

from engine.basics.errors import InputError
from engine.basics.values import counted, text
from engine.editing.lesson import fingerprint
from engine.formats.json_fields import check_fields
from engine.instances.instance import Instance, Remark

MOST_CHOICES = 5


def with_lesson(instance: Instance, entries: list[Any]) -> Instance:
    remarks: dict[tuple[int, str], Remark] = {}
    stamp = fingerprint(instance) if entries else ""
    for place, entry in enumerate(entries, start=1):
        where = f"remark {place}"
        check_fields(
            entry, where, ("step", "text", "choices", "answer", "why", "for"), required=("step", "text")
        )
        choices = entry.get("choices", [])
        if not isinstance(choices, list) or len(choices) == 1 or len(choices) > MOST_CHOICES:
            raise InputError(f'"choices" of {where} must be a list of 2 to {MOST_CHOICES} answers.')
        remark = Remark(
            counted(entry["step"], f'"step" of {where}', least=0),
            text(entry["text"], f'"text" of {where}'),
            tuple(text(choice, f"A choice of {where}") for choice in choices),
            text(entry.get("answer", ""), f'"answer" of {where}'),
            text(entry.get("why", ""), f'"why" of {where}'),
            text(entry.get("for", stamp), f'"for" of {where}'),
        )
        if (remark.choices or remark.answer) and remark.answer not in remark.choices:
            raise InputError(f'"answer" of {where} must be one of its "choices".')
        if remarks.setdefault((remark.step, remark.written_for), remark) is not remark:
            raise InputError(f"Step {remark.step} has two remarks.")
    return replace(instance, lesson=tuple(remarks.values()))


def lesson_rows(instance: Instance) -> list[dict[str, Any]]:
    return [
        {"step": remark.step, "text": remark.text}
        | {key: value for key in ("choices", "answer", "why") if (value := getattr(remark, key))}
        | {"for": remark.written_for}
        for remark in instance.lesson
    ]
