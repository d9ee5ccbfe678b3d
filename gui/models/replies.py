"""What a student has answered to a lesson's questions, and what the lesson says to that."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import isclose

from engine.basics.errors import InputError
from engine.basics.values import number
from engine.editing.lesson import ends_named
from engine.editing.typed import typed_pair, typed_vertex
from engine.instances.instance import Instance, Remark
from gui.models.activity import Activity, Choice, Prompt

_HOW = {
    "number": ("Type it, then Enter.", "a number"),
    "vertex": ("Click it.", "or type its name"),
    "edge": ("Click it, or its two ends.", "or type its ends"),
}


class Replies:
    def __init__(self, instance: Instance, changed: Callable[[], None]) -> None:
        self._instance, self._changed = instance, changed
        self._closed: dict[Remark, bool] = {}  # Whether it was answered, or else the answer was shown.
        self._trouble: dict[Remark, str] = {}

    def is_open(self, remark: Remark) -> bool:
        return bool(remark.answer) and remark not in self._closed

    def show_answer(self, remark: Remark) -> None:
        self._closed[remark] = False
        self._changed()

    def point(self, remark: Remark, vertices: frozenset[int]) -> None:
        """At a vertex, or at the ends of an edge."""
        case = self._instance
        right = {case.index[remark.answer]} if remark.ask == "vertex" else ends_named(case, remark.answer)
        self._judge(remark, vertices == right, "–".join(map(case.name, sorted(vertices))))

    def prompt(self, remark: Remark, usual: Prompt) -> Prompt:
        """`usual` is the remark as plain text, with the way on."""
        if not remark.answer:
            return usual
        worded = self._instance.worded
        if remark in self._closed:
            if self._closed[remark]:
                return replace(
                    usual, text=f"{'Done' if remark.is_task else 'Right'}. {worded(remark.why)}", tone="right"
                )
            return replace(
                usual,
                text=worded(
                    remark.why if remark.is_task else f"The answer is “{remark.answer}”. {remark.why}"
                ),
            )
        (how, field), trouble = _HOW.get(remark.ask, ("", "")), self._trouble.get(remark)
        return Prompt(
            usual.heading,
            worded(f"{remark.text} {trouble or how}".strip()),
            tuple(
                Choice(worded(text), partial(self._judge, remark, text == remark.answer, text))
                for text in remark.choices
            ),
            "wrong" if trouble else "plain",
            field,
            partial(self._type, remark) if field else None,
            remark.ask == "number",
            (*usual.asides, *([Choice("Show answer", partial(self.show_answer, remark))] if trouble else [])),
        )

    def task_prompt(self, remark: Remark, usual: Prompt, activity: Activity, own: Prompt) -> Prompt:
        """While the student is at it, in a mode whose own prompt has the tools."""
        goal, reached = float(remark.answer), activity.reached(remark.ask)
        if reached is not None and (
            isclose(reached, goal, rel_tol=1e-6) or (reached > goal) == (remark.ask == "bound")
        ):
            self._closed[remark] = True
        if remark in self._closed:
            return self.prompt(remark, usual)
        hint = self._trouble.get(remark)
        aside = Choice("Show answer", partial(self.show_answer, remark))
        if remark.hint and not hint:
            aside = Choice("Hint", partial(self._say, remark, remark.hint))
        undo = tuple(choice for choice in own.choices if choice.text in ("Widest", "Remove", "Undo"))
        text = self._instance.worded(f"{remark.text} {hint or activity.message}".strip())
        return replace(own, heading=usual.heading, text=text, choices=(), asides=(*undo, aside))

    def _type(self, remark: Remark, text: str) -> None:
        try:
            if remark.ask == "number":
                top, slash, bottom = text.replace(",", ".").partition("/")
                over, under = (
                    number(each, "The answer", signed=True) for each in (top, bottom if slash else 1)
                )
                self._judge(remark, bool(under) and isclose(over, under * float(remark.answer)), text)
            elif remark.ask == "vertex":
                self.point(remark, frozenset([typed_vertex(self._instance, text)]))
            else:
                self.point(remark, frozenset(typed_pair(self._instance, text)))
        except InputError as error:
            self._say(remark, str(error))

    def _judge(self, remark: Remark, right: bool, given: str) -> None:
        if right:
            self._closed[remark] = True
        self._say(remark, f"Not “{given}”. {remark.hint or 'Try again.'}")

    def _say(self, remark: Remark, text: str) -> None:
        self._trouble[remark] = text
        self._changed()
