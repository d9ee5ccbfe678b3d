"""A worksheet's questions: the whole run, if it can be worked by hand, or else all about one step of growth."""

from collections.abc import Iterator

import numpy as np

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.questions import before_growth
from animations.scenes.numbers import factor
from engine.methods.moats import events as e
from engine.methods.moats.proof import Proof

Item = tuple[str, str]
_MOST_VERTICES, _MOST_EDGES = 12, 24


def is_for_hand(narrator: MoatNarrator) -> bool:
    run = narrator.run
    small = not run.case.is_point_set and run.case.n <= _MOST_VERTICES and len(run.case.listed) <= _MOST_EDGES
    return small and len(run.phases) == 1 and bool(run.certificate) and bool(run.phases[0].family.y.any())


def whole_run(narrator: MoatNarrator) -> Iterator[Item]:
    run, tell, number = narrator.run, narrator.at(0), narrator.number
    proof, family = Proof(run, run.phases[0]), run.phases[0].family
    active = ", ".join(map(tell.set, proof.count(min(proof.growths)).active))
    yield "Which sets are active when the moats first grow?", f"{active}."
    yield "Grow the moats. For each step, give ε and what ends it.", "; ".join(_steps(narrator)) + "."
    moats = [f"y{tell.set(index)} = {number(family.y[index])}" for index in np.flatnonzero(family.y).tolist()]
    rule = ", which leaves out the largest d(v)" * run.rootless
    yield (
        "Draw the moats, and give each one's y. What lower bound do they prove?",
        f"{', '.join(moats)}. The bound is {number(run.phases[0].bound)}{rule}.",
    )
    deleted = [narrator.caption(step) for link, step in proof.decided.items() if link not in proof.kept]
    none = "None: the deletion rule keeps each of them." if proof.decided else "None: deletion is off."
    yield "Which edges are deleted, and why?", " ".join(deleted) or none
    ratio = (
        f", which is {factor(run.cost / run.lower_bound)} times the lower bound" if run.lower_bound else ""
    )
    yield (
        "Finish the solution. What does it cost, and how does that compare with the bound?",
        f"It costs {number(run.cost)}{ratio}.",
    )
    if run.guarantee is not None and run.case.params.get("pruning") != "strong" and not proof.all_grow:
        place, step = min(
            enumerate(proof.growths, start=1),
            key=lambda pair: (not proof.count(pair[1]).inactive, abs(pair[0] - 2)),
        )
        each = proof.count(step)
        degrees = ", ".join(f"{tell.set(index)}: {degree}" for index, degree in each.degrees.items())
        left_out = f" With {each.left_out} for being left out, that" if each.left_out else " That"
        yield (
            f"Of your steps with ε above 0, take number {place}. How many kept edges leave "
            "each active set? Check the proof's count.",
            f"{degrees}.{left_out} makes {each.total}, and {each.total} ≤ 2 × {len(each.active)} − {each.slack}.",
        )


def _steps(narrator: MoatNarrator) -> Iterator[str]:
    tell, epsilon = narrator.at(0), 0.0
    for event in narrator.run.events:
        if isinstance(event, e.MoatsGrew):
            epsilon = event.epsilon
        elif isinstance(event, e.EdgeBought | e.SetExhausted):
            what = (
                f"{tell.edge(event.link)} is tight"
                if isinstance(event, e.EdgeBought)
                else f"{tell.set(event.set)} gives up"
            )
            yield f"ε {narrator.number.equals(epsilon)}, {what}"
            epsilon = 0.0


def one_step(narrator: MoatNarrator, step: int) -> Iterator[Item]:
    """No question names the next edge, which the first asks for."""
    event, tell, before = narrator.run.events[step], narrator.at(step), narrator.replay.at(step - 1)
    assert isinstance(event, e.MoatsGrew)
    asked = dict(before_growth(narrator, step, event))
    active = [tell.set(index) for index in before.outermost().tolist() if before.is_active(index)]
    yield (
        "How many sets are active?",
        f"{len(active)}" + (f": {', '.join(active)}." if len(active) < 13 else "."),
    )
    for question in (question for question in asked.values() if question.candidates):
        yield f"{question.text} After what ε?", question.solution
        total = narrator.number(float(before.duals[before.family.counts].sum()))
        if "bound" in asked:
            yield (
                f"The duals that count add up to {total} now. What do they add up to after that step?",
                asked["bound"].solution,
            )
        if isinstance(added := narrator.run.events[step + 1], e.EdgeAdded):
            why = (
                f"{tell.set(added.set)} {tell.why(added.set)}."
                if added.active
                else narrator.caption(step + 2)
            )
            yield (
                "That edge is added. Is the set that it forms active? Why?",
                f"{'Yes' if added.active else 'No'}. {why}",
            )
    if "limit" in asked:
        yield asked["limit"].text, asked["limit"].solution
