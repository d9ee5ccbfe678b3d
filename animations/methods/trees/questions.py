"""What to ask about a run."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from animations.methods.trees.phrases import Phrases, share, share_sum, times
from animations.scenes.groups import group_name
from animations.scenes.quiz import Amount, HowMany, Question, Typed, Verdict, WhichVertex
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.rounding import Rounding

_MOST_SUMMED = 5  # Terms that a student is asked to add up.
_LEEWAY = 0.0051  # For an answer that is rounded to two places.


@dataclass(frozen=True, kw_only=True)
class HowMuch(Typed):
    """The answer may be a fraction."""

    symbol = "such as 2/3"
    answer: float
    why: str

    @property
    def solution(self) -> str:
        is_fraction = "/" in share(self.answer)
        return f"{self.why} To two places that is {self.answer:.2f}." if is_fraction else self.why

    def judge(self, text: str) -> Verdict:
        top, slash, bottom = text.replace(",", ".").partition("/")
        divisor = number(bottom.strip(), "The denominator") if slash else 1.0
        if not divisor:
            raise InputError("The denominator must be above 0.")
        return Verdict(
            abs(number(top.strip(), "The answer") / divisor - self.answer) <= _LEEWAY, self.solution
        )


@dataclass(frozen=True)
class WhichEnd(WhichVertex):
    narrator: Phrases

    def judge(self, vertex: int) -> Verdict:
        tell, event = self.narrator, self.narrator.run.events[self.step]
        assert isinstance(event, e.PathTaken)
        name, why = tell.instance.name(vertex), self.solution
        if vertex == event.stops[-1]:
            return Verdict(True, why)
        if vertex in event.ends:
            return Verdict(True, f"A path to {name} is as good and as short, and loses only the tie. {why}")
        if tell.task.distance[tell.task.root, vertex] > event.budget * (1 + 1e-12):
            return Verdict(False, f"{name} is beyond the budget. {why}")
        if not tell.task.is_useful(vertex, tell.counted(tell.before(event))):
            return Verdict(False, f"{name} brings no waiting group a new member. {why}")
        return Verdict(
            False, f"A path that ends at {name} scores less, or goes further for the same score. {why}"
        )


def questions(tell: Phrases) -> Iterator[tuple[object, Question]]:
    paths = 0
    for step, event in enumerate(tell.run.events):
        before = tell.standings[max(step - 1, 0)]
        match event:
            case e.Violated() if question := _about_cut(tell, step, event):
                yield e.Violated, question
            case e.Fixed() if before.fractional and any(0 < x < 1 for x in before.fractional.x):
                yield e.Fixed, _about_threshold(tell, step, event)
            case e.Fixed(edges) if edges and not tell.run.is_walk:
                yield e.Fixed, _about_threshold(tell, step, event)
            case e.Routed() if before.rounding and _can_be_summed(tell, before.rounding):
                yield e.Routed, _about_average(tell, step, before.rounding)
            case e.Sampled() if before.rounding and before.taken == before.rounding.fixed:
                yield e.Sampled, _about_chance(tell, step, before.rounding, (*event.missed, *event.drawn))
            case e.Toured(stops) if stops:
                text = "The walk now goes round this level's tree. How many groups does that newly cover?"
                yield e.Toured, HowMany(tell, step, text, answer=len(tell.newly_covered(event)))
            case e.PathTaken():
                paths += 1
                yield paths % 2, _about_path(tell, step, event, paths)


def _about_cut(tell: Phrases, step: int, event: e.Violated) -> Question | None:
    cut, level = event.cuts[0], tell.after(event).fractional
    assert level
    terms = tell.cut_terms(cut, level)
    if not level.carried(cut) or len(terms) > _MOST_SUMMED:
        return None
    text = f"This cut of {group_name(cut.group)} counts the x of each cut edge {times(cut.lack)}"
    if not cut.edges:
        text = f"This cut of {group_name(cut.group)} counts the x of each lit member once"
    elif cut.leaves:
        text += ", and that of each lit member once"
    why = f"It carries {share_sum(terms)}, and must carry {share(level.asked(cut))}."
    return HowMuch(tell, step, f"{text}. How much does it carry?", answer=level.carried(cut), why=why)


def _about_threshold(tell: Phrases, step: int, event: e.Fixed) -> Question:
    text = f"The threshold is {tell.threshold}. How many edges does it fix?"
    return HowMany(tell, step, text, answer=len(event.edges))


def _about_chance(tell: Phrases, step: int, rounding: Rounding, edges: Sequence[int]) -> Question:
    """Of the edge that is furthest from the fixed ones."""
    edge = max(edges, key=lambda edge: len(tell.tree.joining([edge]) - {*rounding.fixed}))
    upper = tell.tree.parent[edge]
    text = (
        f"A sample has reached {tell.instance.name(upper)}, and z = min(1, {tell.scale}x). "
        f"With what chance does it draw {tell.tree_edge(edge)}?"
    )
    above = f"the edge above has z = {share(rounding.z[upper])}"
    if upper == tell.tree.root:
        above = "the root counts as z = 1"
    why = (
        f"It has z = {share(rounding.z[edge])} and {above}, so the chance is {share(rounding.chance(edge))}."
    )
    return HowMuch(tell, step, text, answer=rounding.chance(edge), why=why)


def _can_be_summed(tell: Phrases, rounding: Rounding) -> bool:
    """Between points no costs are written."""
    return len(rounding.open) <= _MOST_SUMMED and not tell.run.case.is_point_set


def _about_average(tell: Phrases, step: int, rounding: Rounding) -> Question:
    average = sum(rounding.z[edge] * tell.tree.above[edge].cost for edge in rounding.open)
    text = f"With z = {tell.scale}x, what do the edges that one sample draws cost on average?"
    why = f"{tell.number(average)}: each edge that is not fixed is drawn with chance z."
    return Amount(tell, step, text, answer=average, leeway=0.01 * average, why=why)


def _about_path(tell: Phrases, step: int, event: e.PathTaken, place: int) -> Question:
    budget = tell.number(event.budget)
    since = f"Go on until {count(place - 1, 'path')} and its return are walked. " if place == 2 else ""
    if place > 2:
        since = f"Go on until {place - 1} paths and their returns are walked. "
    if place % 2:
        text = f"The budget is {budget}. Where does the path with the best score end?"
        return WhichEnd(tell, step, text, on_paper=since + text)
    text = f"The budget is {budget}. Each group adds its new members / what it lacks: what is the best score?"
    return HowMuch(tell, step, text, on_paper=since + text, answer=event.score, why=tell.caption(step))


def on_paper(tell: Phrases, step: int) -> Iterator[tuple[str, str]]:
    """All that can be worked out from the fractional tree before this step, which applies the threshold."""
    event, rounding, tree = tell.run.events[step], tell.standings[step].rounding, tell.tree
    assert isinstance(event, e.Fixed) and rounding
    names = ", ".join(map(tell.tree_edge, event.edges)) or "None"
    yield f"Which edges does the threshold {tell.threshold} fix?", f"{names}."
    left = ", ".join(map(group_name, tell.task.uncovered([tree.root, *event.edges]))) or "None"
    yield "Which groups do the fixed edges alone leave uncovered?", f"{left}."
    if rounding.open:
        asked = [_about_chance(tell, step, rounding, rounding.open)]
        if _can_be_summed(tell, rounding):
            asked.append(_about_average(tell, step, rounding))
        yield from ((question.text, question.solution) for question in asked)
