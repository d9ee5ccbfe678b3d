"""The "lesson" of an instance file."""

from dataclasses import replace
from typing import Any

from engine.basics.errors import InputError
from engine.basics.values import choice, counted, number, text
from engine.editing.configure import configure
from engine.editing.lesson import ends_named, fingerprint
from engine.formats.json_fields import check_fields
from engine.instances.instance import Instance, Remark

MOST_CHOICES = 5
ASKS = ("number", "vertex", "edge", "bound", "cost")
_TEXTS = ("hint", "why", "proof", "tab", "said")


def with_lesson(instance: Instance, entries: list[Any]) -> Instance:
    stamp = fingerprint(instance) if entries else ""
    remarks = [_remark(entry, f"remark {place}", stamp) for place, entry in enumerate(entries, start=1)]
    for place, remark in enumerate(remarks, start=1):
        if remark.written_for == stamp:  # The others may name vertices that an edit has taken away.
            _check(instance, remark, f"remark {place}")
    return replace(instance, lesson=tuple(remarks))


def _remark(entry: Any, where: str, stamp: str) -> Remark:
    check_fields(
        entry,
        where,
        ("step", "text", "choices", "ask", "answer", "suggests", "for", *_TEXTS),
        required=("text",),
    )
    if ("step" in entry) == ("proof" in entry):
        raise InputError(
            f'{where.capitalize()} needs either a "step" of the run or the name of one in the "proof".'
        )
    choices, suggests = entry.get("choices", []), entry.get("suggests", {})
    if not isinstance(choices, list) or len(choices) == 1 or len(choices) > MOST_CHOICES:
        raise InputError(f'"choices" of {where} must be a list of 2 to {MOST_CHOICES} answers.')
    if not isinstance(suggests, dict):
        raise InputError(f'"suggests" of {where} must be an object, such as {{"deletion": "none"}}.')
    answer = entry.get("answer", "")
    remark = Remark(
        counted(entry.get("step", 0), f'"step" of {where}', least=0),
        text(entry["text"], f'"text" of {where}'),
        tuple(text(each, f"A choice of {where}") for each in choices),
        text(str(answer) if type(answer) in (int, float) else answer, f'"answer" of {where}'),
        written_for=text(entry.get("for", stamp), f'"for" of {where}'),
        ask=choice(f'"ask" of {where}', entry["ask"], ASKS) if "ask" in entry else "",
        suggests=tuple((name, text(value, f'"suggests" of {where}')) for name, value in suggests.items()),
        **{key: text(entry.get(key, ""), f'"{key}" of {where}') for key in _TEXTS},
    )
    if remark.ask and (remark.choices or not remark.answer):
        raise InputError(f'With "ask", {where} needs an "answer" and no "choices".')
    if not remark.ask and (remark.choices or remark.answer) and remark.answer not in remark.choices:
        raise InputError(f'"answer" of {where} must be one of its "choices".')
    return remark


def _check(instance: Instance, remark: Remark, where: str) -> None:
    if remark.ask == "number" or remark.is_task:
        number(remark.answer, f'"answer" of {where}')
    if remark.ask == "vertex" and remark.answer not in instance.index:
        raise InputError(f'"answer" of {where} must be the id of a vertex.')
    if remark.ask == "edge" and len(ends_named(instance, remark.answer) or ()) != 2:
        raise InputError(f'"answer" of {where} must be the ids of two vertices, such as "a-b".')
    if remark.suggests:
        configure(instance, None, dict(remark.suggests))


def lesson_rows(instance: Instance) -> list[dict[str, Any]]:
    stamp = fingerprint(instance)
    return [
        ({"proof": remark.proof} if remark.proof else {"step": remark.step})
        | {"text": remark.text}
        | {
            key: value
            for key in ("choices", "ask", "answer", "hint", "why", "tab")
            if (value := getattr(remark, key))
        }
        | ({"suggests": dict(remark.suggests)} if remark.suggests else {})
        | {"for": remark.written_for}
        | ({"said": remark.said} if remark.said and remark.written_for != stamp else {})
        for remark in instance.lesson
    ]
