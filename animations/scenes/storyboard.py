"""A run, made ready to be shown. The scene at a position depends on nothing but the run and the position."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import fields
from math import ceil, inf
from typing import Any, ClassVar, Literal

from animations.scenes.arguments import Argument, Line
from animations.scenes.charts import Panel
from animations.scenes.narrator import Narrator
from animations.scenes.numbers import Numbers
from animations.scenes.quiz import USUAL_COUNT, Question, Sheet, chosen_from
from animations.scenes.readouts import Detail, Figures, Inspector, Row, guarantee_line, headline
from animations.scenes.scene import Bounds, Cast, Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.things import Named
from animations.scenes.timeline import Pace, StageKind, Timeline
from animations.scenes.trace import plain_facts
from animations.scenes.trial import Trial
from engine.basics.arrays import Floats
from engine.basics.progress import Progress, silent
from engine.instances.instance import Link
from engine.runs.events import Event, Finished
from engine.runs.layouts import laid_out
from engine.runs.run import Run

Mark = Literal["", "tick", "cross", "ring", "dot"]


class Storyboard(ABC):
    """Each method has a subclass. Players, painters, exporters and the window know only what is declared here."""

    narration: ClassVar[type[Narrator]]
    stages: ClassVar[Mapping[str, StageKind]]  # For the `stage` of each of its events.
    paces: ClassVar[Mapping[type[Event], Pace]] = {}  # Where they are not the usual ones.
    terms: ClassVar[Mapping[str, str]] = {}  # For the glossary,
    credit: ClassVar[str] = ""  # and for the About box, in HTML.
    offers: ClassVar[Collection[str]] = ()  # The names of pages and modes that not every method has.
    panel: ClassVar[type[Panel | Argument] | None] = None  # What its scenes have beside the picture.
    wide_panel: ClassVar[bool] = False
    follows: ClassVar[str] = "run follows"  # What happens when a point is dragged.

    cast: Cast
    legends: tuple[tuple[Key, ...], ...]  # All that its scenes use, so that room is kept for the longest.
    inspector: Inspector | None = None
    constrained = "an edge or a moat"  # What the inspector has constraints for.
    # The run draws on many times the room that its points take, so the camera had better follow.
    outgrows = False
    directs = False  # Its steps look at different parts of the picture, so the camera must follow.
    shows_duals = False  # Unless the viewer has chosen.

    def __init__(self, run: Run, progress: Progress = silent) -> None:
        self.run = laid_out(run, progress=progress)
        self._take_narrator()
        self.timeline = Timeline(self.replay, self.stages, self.paces)

    @classmethod
    def sketch(cls, run: Run, progress: Progress = silent) -> "Storyboard":
        """For a run that shows for one frame of a drag. Its picture may lack fine detail, and its numbers may not."""
        return cls(run, progress)

    def _take_narrator(self) -> None:
        self.problem, self.narrator = self.run.problem, self.narration(self.run)
        self.number = self.narrator.number
        self.caption = self.narrator.caption
        self.replay = self.narrator.replay
        self.last = self.replay.last

    @property
    def heading(self) -> str:
        return self.problem.title

    @abstractmethod
    def scene(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        """`lit` is a set to point out. Given a sight, a large run shows only what can be made out there."""

    @abstractmethod
    def questions(self) -> Iterator[tuple[object, Question]]:
        """Each with its kind. Yes and no are kinds of their own, so that neither is a safe guess."""

    def shown(self, position: float, lit: int | None = None, sight: Sight | None = None) -> Scene:
        """The scene as it goes with its caption."""
        scene = self.scene(position, lit, sight)
        return scene.replacing(Named, [Named(self.narrator.named(ceil(position)))])

    def framed(self, position: float, follow: bool | None) -> Bounds:
        """What is in view. The viewer may have chosen whether the camera follows."""
        return self.bounds_at(position) if (self.outgrows if follow is None else follow) else self.cast.bounds

    def bounds_at(self, position: float) -> Bounds:
        """What a camera that follows the run must show. It changes without jumps."""
        return self.cast.bounds

    def scene_for(self, question: Question) -> Scene:
        """The picture just before the question's step, which gives nothing away."""
        return self.scene(question.step - 1)

    def sheet(self, most: int) -> Sheet | None:
        """The picture at the first question. For the others, the reader carries the run on by hand."""
        if not (questions := questions_for(self, most)):
            return None
        items = [(question.on_paper or question.text, question.solution) for question in questions]
        return Sheet(questions[0].step - 1, self.scene_for(questions[0]), items)

    def figures(self, position: float) -> Figures:
        def small_print(number: Numbers) -> Iterator[str]:
            if self.run.optimum is not None:
                yield f"Optimum {number(self.run.optimum)}"
            yield guarantee_line(self.run.guarantee, self.run.expected_factor)

        moment = self.replay.at(position)
        return headline(self.narrator, moment, moment.settled == self.last, small_print, "")

    def proof(self) -> list[Slide]:
        """The argument for the guarantee, with this run's numbers. The first slide states the claim."""
        return []

    def trial(self) -> Trial | None:
        """For Try it, unless the method has a game of its own in the window, or none."""
        return None

    def slide(self, key: str, title: str, caption: str, lines: Iterable[Line], step: int) -> Slide:
        """One whose picture is a step of the run."""

        def picture(_done: float, sight: Sight | None) -> Scene:
            return self.scene(step, None, sight)

        return Slide(key, title, title, caption, tuple(lines), picture, self.scene(step).legend)

    def facts(self, step: int) -> dict[str, Any]:
        """The step's own keys in the trace, its `type` among them. By default, the event's plain fields."""
        event = self.run.events[step]
        plain = (
            each.name for each in fields(event) if type(getattr(event, each.name)) in (bool, int, float, str)
        )
        return plain_facts(event, *(name for name in plain if name not in ("cost", "bound", "stage")))

    def sets(self) -> list[dict[str, Any]]:
        """For the trace, in which set v is always the single vertex v."""
        return [
            {"phase": 1, "set": vertex, "children": [], "vertices": [name], "y": 0.0, "counts": False}
            for vertex, name in enumerate(self.run.case.ids)
        ]

    def mark(self, step: int) -> Mark:
        """What stands for the step on the timeline."""
        return "" if isinstance(self.run.events[step], Finished) else "tick"

    def vertex_detail(self, vertex: int, position: float) -> Detail:
        rows = []
        for each in self.problem.attributes:
            value = float(self.run.case.attribute(each.name, each.default)[vertex])
            if value < inf and (value or each.kind != "level"):
                rows.append(Row(each.name.replace("_", " "), self.number(value)))
        return Detail(self.cast.names[vertex], tuple(rows))

    def group_at(self, point: Floats, reach: float) -> int | None:
        """Of groups that are drawn as outlines, the one that a click there means."""
        return None

    def set_of(self, link: Link) -> int | None:
        """What is `lit` while this edge is pointed at."""
        return None

    def inner(self, step: int) -> int | None:
        """If this step sums up a run of its own, that run's number for `opened`."""
        return None

    def opened(self, number: int) -> "Storyboard | None":
        return None

    @property
    def poster(self) -> int:
        """The step that shows the run best."""
        return self.last


def questions_for(board: Storyboard, most: int = USUAL_COUNT) -> list[Question]:
    return chosen_from(board.questions(), most)
