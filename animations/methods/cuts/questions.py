"""What to ask about a cut. Each question says enough to be answered from the first picture, on paper."""

from collections.abc import Iterator
from dataclasses import dataclass

from animations.methods.cuts.narration import CutNarrator, numbered
from animations.methods.cuts.picture.bags import BagPicture
from animations.methods.cuts.picture.scenery import Scenery
from animations.scenes.quiz import HowMany, Question, Verdict, WhichVertex, yes_or_no
from engine.basics.wording import count
from engine.methods.cuts import events as e

_MOST_ASKED = 100  # Steps. Of a longer run, only the first are asked about.
_MOST_COUNTED = 3  # Vertices in a bag whose states can be counted by hand.
Asked = tuple[object, Question]


@dataclass(frozen=True)
class LeastDegree(WhichVertex):
    narrator: CutNarrator

    def judge(self, vertex: int) -> Verdict:
        run, why = self.narrator.run, self.narrator.caption(self.step)
        event, name = run.events[self.step], run.case.name(vertex)
        assert isinstance(event, e.Isolated)
        cut = {v for each in run.events[: self.step] if isinstance(each, e.Isolated) for v in each.neighbours}
        degree = len(run.graph[vertex] - cut)
        if vertex == event.vertex:
            return Verdict(True, why)
        if vertex in cut:
            return Verdict(False, f"{name} is already removed. {why}")
        if degree == len(event.neighbours):
            return Verdict(
                True, f"{name} has the same degree as {run.case.name(event.vertex)}, which wins the tie."
            )
        return Verdict(False, f"{name} has degree {degree}. {why}")


def questions(picture: Scenery) -> Iterator[Asked]:
    tell = picture.tell
    for step, event in enumerate(tell.run.events[:_MOST_ASKED]):
        if isinstance(event, e.Tabled) and isinstance(picture, BagPicture):
            yield from _of_a_bag(picture, step, event)
        elif isinstance(event, e.Separated):
            yield from _of_a_separator(tell, step, event)
        elif isinstance(event, e.Isolated):
            on_paper = f"Which vertex does greedy cut off in its step {step}?"
            yield (
                "greedy",
                LeastDegree(tell, step, "Which vertex does greedy cut off next?", on_paper=on_paper),
            )
        elif isinstance(event, e.Stopped) and event.vertex is not None:
            text = f"After {count(step - 1, 'step')}, can greedy afford to cut off another vertex?"
            yield yes_or_no(tell, step, text, False)
        else:
            yield from _of_layers(tell, step)


def _of_a_bag(picture: BagPicture, step: int, bag: e.Tabled) -> Iterator[Asked]:
    tell, members = picture.tell, (*bag.rest, bag.vertex)
    limit = f"at most {count(tell.run.budget, 'vertex')}"
    if len(members) <= _MOST_COUNTED and not bag.children:
        text = (
            f"A state removes {limit} of the bag {tell.vertices(members)}, and splits the rest into classes that "
            "keep neighbours together. How many states are there?"
        )
        yield "states", HowMany(tell, step, text, answer=bag.states)
    elif bag.rest:
        forgotten = tell.vertices(picture.below(bag))
        text = f"By removing {limit} anywhere, how many components can lie wholly within the forgotten {forgotten}?"
        yield ("finished", bag.best[-1] > 1), HowMany(tell, step, text, answer=bag.best[-1])
    elif step == tell.run.case.n:
        text = f"This is the root. By removing {limit}, how many components can be left?"
        on_paper = f"By removing {limit}, how many components can be left?"
        yield "root", HowMany(tell, step, text, answer=bag.best[-1], on_paper=on_paper)


def _of_a_separator(tell: CutNarrator, step: int, event: e.Separated) -> Iterator[Asked]:
    limit, name = f"at most {count(tell.run.budget, 'vertex')}", f"S{event.number}"
    if event.number > len(tell.run.gaps):
        text = f"By removing {limit}, how many components can be left?"
        yield "end", HowMany(tell, step, text, answer=int(tell.run.cost))
    elif (most := event.best[-1]) is None:
        yield yes_or_no(
            tell, step, f"Can separator {name} be removed within the budget of {tell.run.budget}?", False
        )
    else:
        text = f"By removing {limit}, with all of {name} among them, how many pieces can lie left of {name}?"
        yield ("pieces", event.previous == 0), HowMany(tell, step, text, answer=most)


def _of_layers(tell: CutNarrator, step: int) -> Iterator[Asked]:
    event, earlier = tell.run.events[step], tell.run.events[step - 1]
    if isinstance(event, e.Peeled) and tell.run.as_drawn and not tell.has_several_components:
        yield (
            "layer",
            HowMany(tell, step, f"How many vertices are in layer {event.number}?", answer=len(event.members)),
        )
    elif isinstance(event, e.Forbade) and event.layers:
        layers = numbered("layer", event.layers)
        text = f"Shift {event.shift} forbids {layers}. How many vertices do the forbidden ones contract to?"
        yield "contract", HowMany(tell, step, text, answer=len(event.groups))
    elif isinstance(event, e.Shifted) and isinstance(earlier, e.Forbade):
        outside = f" outside {numbered('layer', earlier.layers)}" if earlier.layers else ""
        text = f"By removing at most {count(tell.run.budget, 'vertex')}{outside}, how many components can be left?"
        yield "shift", HowMany(tell, step, text, answer=int(event.cost))
