"""Phases (§4.2): each one's duals bound the whole optimum, and its edges cost at most twice its duals."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from animations.methods.moats.proof.bound import BOUND, a_moat, lit_key
from animations.methods.moats.proof.telling import KEPT, MOATS, SETS, Telling, aside, formula
from animations.scenes.slides import Slide
from animations.scenes.things import Line
from engine.basics.wording import count as counted
from engine.methods.moats.events import PhaseBegan
from engine.methods.moats.proof import Count

_MOST_SHOWN = 6


def began(telling: Telling) -> PhaseBegan:
    event = telling.run.events[telling.proof.phase.first_step]
    assert isinstance(event, PhaseBegan)
    return event


def kind(telling: Telling) -> str:
    """`copies`: by doubling. `rounded`: after the relaxation. `capacity`: one edge may carry much. Or else `edges`."""
    duplication = telling.run.case.params.get("duplication")
    if duplication in ("doubling", "lp"):
        return "copies" if duplication == "doubling" else "rounded"
    return "capacity" if telling.run.problem.by_capacity else "edges"


def each_phase(phases: Sequence[Telling]) -> Iterator[Slide]:
    for telling in phases[:_MOST_SHOWN] if len(phases) > 1 else ():
        event, number = began(telling), telling.number
        lines = [
            "A set's deficiency is what it needs, less what the built edges give it.",
            "A phase serves the sets with the largest deficiency, D. It starts every y from 0, grows moats, deletes in "
            "reverse order, and builds what it keeps.",
            "Each of those sets gets one more edge, so D falls by at least 1 with each phase.",
        ]
        serves = f"the sets of deficiency {event.deficiency}"
        if event.copies:
            serves = f"the sets that need at least {event.copies}"
            lines = [
                "There is a phase for each power of 2, q, from the largest that is needed down to 1.",
                "It finds a forest with an edge across each set that needs at least q, and builds q copies of it.",
            ]
        caption = (
            f"Phase {event.number} serves {serves}: its duals add up to {number(telling.duals)}, "
            f"and the edges that it keeps cost {number(telling.cost)}."
        )
        picture = telling.scenery.moats(telling.scenery.kept())
        yield telling.slide(f"phase-{event.number}", ("Phases", "What a phase does"), caption, lines, picture)


def bounds(phases: Sequence[Telling], main: Telling) -> Iterator[Slide]:
    """For a phase whose duals count several times, and then for the one whose cost is followed."""
    first = next(each for each in phases if each.counted)
    yield from _bound(first, "")
    if main is not first:
        yield from _bound(main, "-again")


def _bound(telling: Telling, suffix: str) -> Iterator[Slide]:
    index, event, scenery, how = a_moat(telling), began(telling), telling.scenery, kind(telling)
    name, weight = telling.tell.set(index), event.weight or event.deficiency
    several = len(telling.run.phases) > 2
    heading = (BOUND[0], "1. One phase bounds the whole") if several else BOUND
    lines: list[str | Line] = [
        "D is the most edges that any set lacks when the phase begins. Only sets that lack D get moats."
        * (how in ("edges", "rounded")),
        "Take the best solution to the whole problem. It may use edges that we have built, and it may not.",
        "Across a set S with a moat it has all that S needs. The built edges can give it only what they give us. "
        + (
            "So it has at least one edge across S that we have not built."
            if how == "capacity"
            else "So at least D of its edges across S are ones that we have not built."
        ),
    ]
    caption = (
        f"In phase {event.number}, {name} {telling.tell.why(index)}, so every solution crosses its moat on at least "
        f"{counted(weight, 'edge')} that {'is' if weight == 1 else 'are'} not built."
    )
    times = {"capacity": "", "copies": "q × "}.get(how, "D × ")
    if how == "copies":
        lines = [
            "A set has a moat in this phase only if it needs at least q. So every solution crosses it q times."
        ]
        caption = (
            f"In phase {event.number}, {name} needs at least {weight}, "
            "so every solution crosses its moat that often."
        )
    yield telling.slide(
        f"cross{suffix}",
        heading,
        caption,
        lines,
        scenery.moats(scenery.lit([index]), index),
        (MOATS, lit_key(telling, index)),
    )

    lines = [
        "No edge is overpaid."
        if how == "copies"
        else "Moats pay nothing for built edges, and overpay none of the others.",
        "Add that up over the best solution's edges"
        + ("." if how == "copies" else " that are not built.")
        + f" Each moat's y is in the sum at least {times[0] + ' times' if times else 'once'}:",
        formula(f"{times}Σ y ≤ optimum"),
        "The bounds of different phases do not add up, since each may speak of the same edges." * several,
        aside(
            "Next, we treat the phase as a problem of its own, and show that it costs at most 2 Σ y."
            * several
        ),
    ]
    what = "every solution"
    if how == "rounded":
        what = "any way to finish the network, even with fractions of edges,"
        lines[2] = formula("D × Σ y ≤ the cost of the fractions that were rounded off")
    total = telling.added_up([telling.duals], telling.duals * weight, [weight])
    yield telling.slide(
        f"bound{suffix}",
        heading,
        f"So this phase alone proves that {what} costs at least {total}.",
        lines,
        scenery.moats(),
        (MOATS,),
    )


def why_uncrossable(telling: Telling, count: Count) -> Iterator[Slide]:
    if len(telling.run.phases) == 1:
        return
    lines: list[str | Line] = [
        "Take any sets A and B. Either A ∩ B and A ∪ B, or else A − B and B − A, "
        "together need at least what A and B do. "
        "That is called weakly supermodular.",
        "No edge leaves either of those pairs more often than it leaves A and B: try each place for its two ends. "
        "So that pair lacks at least what A and B lack.",
        "No set lacks more than a violated one. So if A and B are violated, both sets of that pair are.",
    ]
    caption = (
        "Here a set is violated if it still lacks as many edges as any did when the phase began, "
        "and such sets can be uncrossed."
    )
    heading = "5 Witnesses", "5. Why it is uncrossable"
    yield telling.slide(
        "uncrossable", heading, caption, lines, telling.scenery.growing(count.step), (*SETS, KEPT)
    )


def total(phases: Sequence[Telling], last: Telling) -> Iterator[Slide]:
    if len(phases) == 1 and kind(last) != "rounded":
        return
    stage, how, picture = (
        "Total",
        kind(last),
        last.scenery.board.slide("", "", "", (), last.scenery.board.last),
    )
    lines: list[str | Line] = ["The same holds in every phase:", formula("its edges cost at most 2 Σ y")]
    for telling in phases[:_MOST_SHOWN]:
        if (line := telling.within(telling.cost, Fraction(2), "2 × ", telling.duals)).text:
            lines.append(aside(f"Phase {began(telling).number}: {line.text}"))
    caption = "Each phase's edges cost at most twice its own duals."
    yield last.slide("phases", (stage, "Each phase loses 2"), caption, lines, picture.picture, (KEPT,))

    endings: dict[str, list[str | Line]] = {
        "edges": [
            "A phase costs at most 2 Σ y, and its Σ y is at most optimum / D.",
            "D starts at r or less, for the largest requirement r, and falls with each phase. So, "
            "with H(r) = 1 + 1/2 + … + 1/r:",
            formula("cost ≤ 2 (1/r + … + 1/2 + 1) × optimum = 2 H(r) × optimum"),
        ],
        "capacity": [
            "A phase costs at most 2 Σ y, so at most twice the optimum. There are at most r phases, "
            "for the largest requirement r.",
            formula("cost ≤ 2r × optimum"),
        ],
        "copies": [
            "A phase builds q copies, for at most 2q Σ y, so at most twice the optimum. "
            "There is one phase for each power of 2 up to r.",
            formula("cost ≤ 2 (⌊log₂ r⌋ + 1) × optimum"),
        ],
        "rounded": [
            "A phase costs at most 2/D of the fractions that were rounded off. "
            "Each of the m edges lost less than 1, so D ≤ m.",
            "The whole parts and the fractions together cost what the relaxation does. So, "
            "with H(m) = 1 + 1/2 + … + 1/m:",
            formula("cost ≤ 2 H(m) × optimum"),
        ],
    }
    caption = "Add up over the phases: " + (
        "the earlier a phase, the smaller its share."
        if how in ("edges", "rounded")
        else "each costs at most twice the optimum."
    )
    yield last.slide(
        "harmonic", (stage, "Add up the phases"), caption, endings[how], picture.picture, (KEPT,)
    )
