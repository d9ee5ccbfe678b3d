"""Which of an instance's remarks apply to its run, and how they read where nothing can be clicked.

A remark applies to the instance that it was written for. It outlives an edit if its step still says what it said,
for which `remembering` keeps a digest. A question may be about anything, so it needs the whole run to say the same.
"""

import hashlib
import re
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

from animations.scenes.proof_board import ProofBoard
from animations.scenes.storyboard import Storyboard
from engine.basics.inline_math import unmarked
from engine.editing.lesson import Lesson, fingerprint, in_order, lesson_of
from engine.instances.instance import Instance, Remark
from sample_instances import course

_MOST_COMPARED = 300  # Steps. In a longer run, a question lasts only until an edit.
_NEARBY = sorted(range(-12, 13), key=abs)  # An edit may add or drop steps before a remark's own.


def remembering(instance: Instance, board: Storyboard) -> Instance:
    """The instance is an edit of the board's. Its remarks note what their steps said until now."""
    if not instance.lesson:
        return instance
    noted = _noted(board)
    return replace(instance, lesson=tuple(noted.get(remark, remark) for remark in instance.lesson))


@lru_cache(maxsize=1)
def _noted(board: Storyboard) -> dict[Remark, Remark]:
    instance = board.run.instance
    ours = any(sample.title == instance.title for sample in course())

    def said(remark: Remark) -> str:
        # The course quotes numbers and edges from other steps.
        if remark.answer or remark.suggests or remark.proof or (ours and re.search(r"[\d–]", remark.text)):
            return _whole(board)
        return _of_step(board, remark.step) if remark.step <= board.last else ""

    earlier = {remark: remark for remark in instance.lesson if remark.said}
    return earlier | {
        remark: replace(remark, said=said(remark)) for remark in lesson_of(instance).current if board.last
    }


@lru_cache(maxsize=2)
def lesson_on(board: Storyboard) -> Lesson:
    if isinstance(board, ProofBoard):
        return lesson_on(board.proved)
    lesson = lesson_of(board.run.instance)
    found = {remark: _step_now(board, remark) for remark in lesson.outdated}
    stamp = fingerprint(board.run.instance) if found else ""
    kept = [
        replace(remark, step=step, written_for=stamp) for remark, step in found.items() if step is not None
    ]
    lost = tuple(remark for remark, step in found.items() if step is None)
    return Lesson(tuple(sorted([*lesson.current, *kept], key=in_order)), lost)


def settled(board: Storyboard) -> Instance:
    """The board's instance, with each remark that outlived an edit made its own."""
    instance = board.run.instance
    if not lesson_of(instance).outdated:
        return instance
    return replace(instance, lesson=lesson_on(board).current + lesson_on(board).outdated)


def _step_now(board: Storyboard, remark: Remark) -> int | None:
    if remark.said.startswith("run "):
        return remark.step if remark.said == _whole(board) else None
    steps = (
        remark.step + offset for offset in _NEARBY if remark.said and 0 <= remark.step + offset <= board.last
    )
    return next((step for step in steps if _of_step(board, step) == remark.said), None)


def _of_step(board: Storyboard, step: int) -> str:
    return _digest(board.caption(step))


@lru_cache(maxsize=2)
def _whole(board: Storyboard) -> str:
    if board.last > _MOST_COMPARED:
        return ""
    return "run " + _digest(" ".join(board.caption(step) for step in range(board.last + 1)))


def _digest(text: str) -> str:
    return hashlib.sha256(unmarked(text).encode()).hexdigest()[:12]


def step_of(remark: Remark, board: Storyboard) -> int | None:
    """None if it has no place in this storyboard, as a remark on the proof has none in the run."""
    if isinstance(board, ProofBoard):
        return board.step_of(remark.proof)
    return None if remark.proof or remark.step > board.last else remark.step


def remarks_by_step(board: Storyboard) -> dict[int, list[Remark]]:
    found = defaultdict(list)
    for remark in lesson_on(board).current:
        if (step := step_of(remark, board)) is not None:
            found[step].append(remark)
    return dict(found)


def cards(remark: Remark, instance: Instance) -> list[str]:
    """What a slide or a video shows, one after the other. A question's answer has a card of its own."""
    text, why, answer = map(instance.worded, (remark.text, remark.why, remark.answer))
    if remark.is_task or remark.suggests:
        return [text, why] if why else [text]
    if not remark.answer:
        return [text]
    choices = "".join(
        f"  ({letter}) {instance.worded(each)}" for letter, each in zip("abcde", remark.choices, strict=False)
    )
    return [text + choices, f"Answer: {answer.rstrip('.')}. {why}".strip()]
