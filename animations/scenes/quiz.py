"""Questions that come from a run, and what to say to an answer."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from animations.scenes.narrator import Narrator
from animations.scenes.scene import Scene
from engine.basics.values import number
from engine.instances.instance import Link

USUAL_COUNT = 12


@dataclass(frozen=True)
class Verdict:
    right: bool
    text: str
    asked: bool = True  # Or else the answer was shown without a try.


@dataclass(frozen=True)
class Question(ABC):
    """It is asked at the end of the step before `step`, which then shows the answer."""

    narrator: Narrator
    step: int
    text: str
    link: Link | None = None  # To point out while asking.
    set: int | None = None
    late: bool = False  # It takes one step more to show the answer.
    candidates: tuple[Link, ...] = ()  # The edges to choose from.
    on_paper: str = ""  # Its text, for a reader who has come this far by hand, if that must say more.

    @property
    @abstractmethod
    def solution(self) -> str:
        """For an answer key."""


@dataclass(frozen=True, kw_only=True)
class YesOrNo(Question):
    answer: bool
    why: str

    @property
    def solution(self) -> str:
        return f"{'Yes' if self.answer else 'No'}. {self.why}"

    def judge(self, yes: bool) -> Verdict:
        return Verdict(yes == self.answer, self.why)


def yes_or_no(
    narrator: Narrator, step: int, text: str, answer: bool, link: Link | None = None
) -> tuple[object, Question]:
    """With its kind. The step's own sentence says why."""
    kind = type(narrator.run.events[step]), answer
    return kind, YesOrNo(narrator, step, text, link, answer=answer, why=narrator.caption(step))


class Typed(Question):
    """Its answer is a number."""

    symbol = "a number"

    @property
    def solution(self) -> str:
        return self.narrator.caption(self.step)

    @abstractmethod
    def judge(self, text: str) -> Verdict: ...


@dataclass(frozen=True, kw_only=True)
class HowMany(Typed):
    answer: int

    @property
    def solution(self) -> str:
        return f"{self.answer:,}. {super().solution}"

    def judge(self, text: str) -> Verdict:
        right = number(text, "The answer") == self.answer
        return Verdict(right, super().solution if right else f"It is {self.solution}")


@dataclass(frozen=True, kw_only=True)
class Amount(Typed):
    answer: float
    leeway: float  # For the rounding of the numbers that it is worked out from.
    why: str

    @property
    def solution(self) -> str:
        return self.why

    def judge(self, text: str) -> Verdict:
        off = abs(number(text.replace(",", "."), "The answer") - self.answer)
        return Verdict(off <= self.leeway + 1e-9 * self.answer, self.why)


class Sheet(NamedTuple):
    """A worksheet has one picture, since a later one would answer the questions before it."""

    position: float
    scene: Scene
    items: list[tuple[str, str]]  # Each question, and its answer.
    given: str = ""  # What the reader needs, and the picture does not show.


class WhichVertex(Question):
    @property
    def solution(self) -> str:
        return self.narrator.caption(self.step)

    @abstractmethod
    def judge(self, vertex: int) -> Verdict: ...


class WhichEdge(Question):
    @abstractmethod
    def judge(self, u: int, v: int) -> Verdict: ...


def chosen_from(offered: Iterable[tuple[object, Question]], most: int = USUAL_COUNT) -> list[Question]:
    """At most one for each step, of all kinds in turn, spread over the run, and none twice."""
    kinds: dict[object, list[Question]] = {}
    for kind, question in offered:
        kinds.setdefault(kind, []).append(question)
    chosen: dict[int, Question] = {}
    asked = set()
    for turn in zip_longest(*map(_spread, sorted(kinds.values(), key=len))):
        for question in filter(None, turn):
            has_room = len(chosen) < most and question.step not in chosen
            if has_room and (gist := (question.text, question.solution)) not in asked:
                chosen[question.step] = question
                asked.add(gist)
    return [chosen[step] for step in sorted(chosen)]


def _spread(questions: list[Question]) -> list[Question]:
    """The first, then the middle one, then the quarters, and so on."""
    shares = 0, 0.5, 0.75, 0.25, 0.875, 0.375, 0.625, 0.125
    return [questions[int(share * len(questions))] for share in shares] + questions
