"""What to ask about a run."""

from collections.abc import Iterator
from dataclasses import dataclass

from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.phrases import NUMBER, is_, listed, simple
from animations.scenes.quiz import Amount, HowMany, Question, Verdict, WhichVertex
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.ranking import TIE
from engine.methods.orders.coins import Node
from engine.methods.orders.pieces import Schedule

_MOST_ASKED = 200  # Steps. Of a longer run, only the first are asked about.
_FINEST = 20  # Finer fractions are no fun to work with by hand.
_LEEWAY = 0.0101  # For an answer that is worked out from numbers with two decimals.


@dataclass(frozen=True)
class WhichNext(WhichVertex):
    narrator: OrderNarrator

    def judge(self, vertex: int) -> Verdict:
        event, name = self.narrator.run.events[self.step], self.narrator.instance.name(vertex)
        if isinstance(event, e.Sorted):
            return Verdict(vertex == event.order[0], self.solution)
        if isinstance(event, e.Chosen):
            chosen, scores = event.vertex, dict(enumerate(event.scores))
        else:
            assert isinstance(event, e.Tested) and event.node.vertex is not None
            chosen, scores = (
                event.node.vertex,
                {each: float(score) for each, score in event.node.scores.items()},
            )
        own = scores.get(vertex, 0.0)
        if vertex == chosen:
            return Verdict(True, self.solution)
        if own * TIE >= scores[chosen]:
            return Verdict(
                True, f"{name} scores as much as {self.narrator.instance.name(chosen)}, which wins the tie."
            )
        return Verdict(False, f"{name} scores only {NUMBER.apart(own, scores[chosen])[0]}. {self.solution}")


def questions(tell: OrderNarrator) -> Iterator[tuple[object, Question]]:
    for step, event in enumerate(tell.run.events[:_MOST_ASKED]):
        if question := _question(tell, step):
            yield (type(event), type(question)), question


def _question(tell: OrderNarrator, step: int) -> Question | None:
    """On paper there is one picture, so each question says how far the run has come."""
    event, name = tell.run.events[step], tell.instance.name

    def which(since: str, text: str) -> Question:
        return WhichNext(tell, step, text, on_paper=since + text)

    def how_many(since: str, text: str, answer: int) -> Question:
        return HowMany(tell, step, text, on_paper=since + text, answer=answer)

    def amount(since: str, text: str, answer: float, why: str = "") -> Question:
        why = why or tell.caption(step)
        return Amount(tell, step, text, on_paper=since + text, answer=answer, leeway=_LEEWAY, why=why)

    match event:
        case e.Chosen(vertex, position):
            if position % 2:
                return which(_skipped(position), "Which vertex has the best score now?")
            return amount(_skipped(position), "What is the best score now?", event.scores[vertex])
        case e.Placed(vertex, position, covered):
            begun = ", ".join(map(name, tell.run.order[: position - 1]))
            since = f"The order begins with {begun}. " if begun else "Nothing is chosen yet. "
            return how_many(
                since, f"Now vertex {name(vertex)} is taken. How many groups does that cover?", len(covered)
            )
        case e.Trimmed(share, pieces):
            vertex = pieces[0].vertex
            end = float(max(piece.end for piece in pieces if piece.vertex == vertex and piece.length))
            own = (piece for piece in tell.tries[0].pieces if piece.vertex == vertex)
            spans = listed([f"from {piece.start} to {piece.end}" for piece in own])
            text = (
                f"In the LP's schedule, vertex {name(vertex)} runs {spans}. "
                f"Stretched for λ {is_(share)}, at what time has it run for 1 in all?"
            )
            if max(share.denominator, *(piece.end.denominator for piece in pieces)) > _FINEST:
                return None
            return amount("", text, end, f"At {NUMBER(end)}, and whatever it has after that is cut away.")
        case e.Ran(piece, covered):
            begun = _written(tell, tuple(each for each in tell.run.schedule if each.end <= piece.start))
            since = f"The schedule begins with {begun}. " if begun else "Nothing has run yet. "
            text = f"Now vertex {name(piece.vertex)} runs for {simple(piece.length)}. How many groups does that cover?"
            return how_many(since, text, len(covered))
        case e.Sorted():
            pins = ", ".join(f"{name(vertex)} at {tell.pin(vertex)}" for vertex in tell.pins)
            return which(f"The pins are {pins}. ", "Which vertex comes first in the order?")
        case e.Tested(node) if step == 1:
            return which("", "Which vertex is tested first?")
        case e.Tested(node):  # The tree shows which vertex it is.
            assert node.vertex is not None
            text = f"What is the expected score per duration of {name(node.vertex)} now?"
            return amount(_answers(tell, node), text, float(node.slope))
        case e.Revealed(vertex, yes, _, covered) if step > 2:
            tested, said = tell.run.events[step - 1], "yes" if yes else "no"
            assert isinstance(tested, e.Tested)
            text = f"Now vertex {name(vertex)} will say {said}. How many groups does that end?"
            return how_many(_answers(tell, tested.node), text, len(covered))
    return None


def _skipped(position: int) -> str:
    return f"Go on to choice number {position}. " if position > 1 else ""


def _written(tell: OrderNarrator, pieces: Schedule) -> str:
    return ", ".join(f"{tell.instance.name(piece.vertex)} for {simple(piece.length)}" for piece in pieces)


def _answers(tell: OrderNarrator, node: Node) -> str:
    said = ((vertex, node.answers.of(vertex)) for vertex in tell.run.members)
    words = {True: "yes", False: "no"}
    parts = [f"{tell.instance.name(vertex)} has said {words[yes]}" for vertex, yes in said if yes is not None]
    return f"Suppose that {listed(parts)}. "
