"""Phases (§4.2): each one's duals bound the whole optimum, and its edges cost at most twice its duals."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from animations.methods.moats.proof.bound import BOUND, a_moat, lit_key
from animations.methods.moats.proof.telling import KEPT, MOATS, Telling, aside, formula
from animations.scenes.arguments import Diagram, Line, Node
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.things import HUES, Duals, Fills, Marker, Payments, Regions
from engine.basics.wording import count as counted
from engine.methods.moats.events import PhaseBegan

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


def beginning(telling: Telling) -> Iterator[Slide]:
    """What sets need, and what is built before any phase."""
    board, lines = telling.scenery.board, list[str]()
    if len(telling.run.phases) > 2 and not telling.run.instance.custom and telling.proof.reason != "cuts":
        lines = [
            "A set splits a pair of vertices if it holds just one. "
            "Its requirement is the most paths that any pair which it splits must have.",
            "Each of those paths leaves the set, so every solution gives it that much. "
            "And by Menger's theorem, edges that meet each set's requirement hold all the paths.",
        ]
        caption = "So the task is to meet every set's requirement, and the phases do that a little at a time."
        yield board.slide("needs", "Requirements", caption, map(Line, lines), 0)
    if kind(telling) == "rounded":
        lines = [
            "The relaxation may buy fractions of edges, so its optimum is at most the true one.",
            "We build the whole part of each edge's amount. The fractions that are rounded off would "
            "finish the network.",
        ]
        caption = (
            "First the relaxation is solved and rounded down, and the phases then add what is still lacking."
        )
        yield board.slide(
            "rounding", "Round down first", caption, map(Line, lines), telling.run.phases[1].first_step - 1
        )


def each_phase(phases: Sequence[Telling]) -> Iterator[Slide]:
    for telling in phases[:_MOST_SHOWN] if len(phases) > 1 else ():
        event, number = began(telling), telling.number
        lines = [
            "A set's deficiency is what it lacks: its requirement, less what the built edges give it.",
            "A phase serves the sets with the largest deficiency, D. It starts every y from 0, "
            "grows moats, goes through "
            "deletion, and builds what it keeps.",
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
    yield from _bound(first, main, "")
    if main is not first:
        yield from _bound(main, main, "-again")


def _bound(telling: Telling, main: Telling, suffix: str) -> Iterator[Slide]:
    index, event, scenery, how = a_moat(telling), began(telling), telling.scenery, kind(telling)
    name, weight = telling.tell.set(index), event.weight or event.deficiency
    several = len(telling.run.phases) > 2
    heading = (BOUND[0], "1. One phase bounds the whole") if several else BOUND
    lines: list[str | Line] = [
        "D is the most edges that any set lacks when the phase begins. Only sets that lack D get moats."
        * (how in ("edges", "rounded")),
        "Take the best solution to the whole problem. It may use edges that we have built, and it may not.",
        "It meets the requirement of each set S with a moat. Even if it uses all the built edges, they leave S short. "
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
    if how == "edges" and weight == 1 and not several:
        times = ""
        lines = (
            [
                "The dashed edges are built already, and cost nothing more. "
                "Only a set that they leave short gets a moat.",
                "So the best solution too has an edge across that set which is not built.",
            ]
            if scenery.built
            else ["Only a set that needs an edge gets a moat, so every solution crosses that moat."]
        )
        caption = f"{name} {telling.tell.why(index)}, so every solution crosses its moat on an edge that is not built."
    if how == "rounded":
        lines[1:] = [
            "The fractions that were rounded off would finish the network. So on the edges that this phase may add, "
            "they come to at least D across each set with a moat."
        ]
        caption = (
            f"In phase {event.number}, {name} {telling.tell.why(index)}, "
            f"so the fractions across its moat add up to at least {weight}."
        )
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
            f"Next, we treat phase {main.proof.phase.number} as a problem of its own, "
            "and show that it costs at most 2 Σ y." * (several and telling is main)
        ),
    ]
    what = "every solution"
    if how == "rounded":
        what = "any way to finish the network, even with fractions of edges,"
        lines[:2] = [
            "No edge that this phase may add is overpaid.",
            "Add that up over those edges, each times its fraction. Each moat's y is in the sum at least D times:",
        ]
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


def why_uncrossable(telling: Telling) -> Iterator[Slide]:
    if len(telling.run.phases) == 1:
        return
    heading = "5 Witnesses", "5. Why it is uncrossable"
    picture = telling.scenery.alone(_four_parts(telling))
    lines: list[str | Line] = ["The problem's function must be weakly supermodular, which says just this:"]
    if not telling.run.instance.custom:
        rules: list[str | Line] = [
            "A set splits a pair of vertices if it holds just one. "
            "Its requirement is the most paths that any pair which it splits must have.",
            "(a) A set and its outside split the same pairs, so they have the same requirement.",
            "(b) If a union splits a pair, then one of its two parts does. "
            "So that part's requirement is at least the union's.",
        ]
        if k := telling.run.case.params.get("k"):
            rules.append(aside(f"Here every pair must have {counted(k, 'path')}, with no edge in common."))
        caption = (
            "Two sets A and B cut the vertices into four parts, and two rules compare their requirements."
        )
        yield telling.slide("two-rules", heading, caption, rules, picture, ())
        lines = [
            "Say that A ∩ B has the least requirement of the four. With A − B it makes A. "
            "So by (b), A − B has at least the requirement of A. Likewise B − A has that of B.",
            "If another part has the least, argue with the outside of A, of B or of both, so that this part is "
            "where the two meet. By (a) no requirement changes, and the outside part stands for A ∪ B.",
        ]
    lines.append(formula("A − B and B − A, or else A ∩ B and A ∪ B, require as much as A and B"))
    caption = (
        "Two parts of one colour here are opposite. "
        "One of the two opposite pairs requires, in all, at least as much as A and B."
    )
    yield telling.slide("four-parts", heading, caption, lines, picture, ())

    lines = [
        "An edge that leaves a part leaves A or B. One that leaves two opposite parts joins them, so it leaves both.",
        formula("edges leave opposite parts no more often than they leave A and B"),
        "Count the edges that are built or added so far. Together, "
        "those two parts require as much as A and B and have got no more. "
        "So together they lack at least what A and B lack.",
        "No set lacks more than a violated one. So if A and B are violated, both parts are.",
    ]
    caption = "So two violated sets can always be uncrossed, in one way or the other."
    yield telling.slide("uncrossable", heading, caption, lines, picture, ())


def _four_parts(telling: Telling) -> Diagram:
    spread, turn = telling.scenery.spread, np.linspace(0, 2 * np.pi, 61) + np.pi / 2
    circle = np.column_stack([np.cos(turn), np.sin(turn)]) * (0.32, 0.42)
    parts = {"A − B": (0.17, 0.62), "A ∩ B": (0.5, 0.62), "B − A": (0.83, 0.62), "outside A ∪ B": (0.5, 0.04)}
    places = spread(np.array(list(parts.values())))
    nodes = tuple(
        Node(f"node-{part}", places[part], HUES[part % 2], "", (name,)) for part, name in enumerate(parts)
    )
    loops = tuple((name, spread(circle + np.array([x, 0.62]))) for name, x in (("A", 0.33), ("B", 0.67)))
    return Diagram(nodes, (), veil=1.0, loops=loops)


def total(phases: Sequence[Telling], last: Telling) -> Iterator[Slide]:
    if len(phases) == 1 and kind(last) != "rounded":
        return
    stage, how, board = "Total", kind(last), last.scenery.board
    whole = without_moats(board.slide("", "", "", (), board.last))
    lines: list[str | Line] = ["The same holds in every phase:", formula("its edges cost at most 2 Σ y")]
    for telling in phases[:_MOST_SHOWN]:
        if (line := telling.within(telling.cost, Fraction(2), "2 × ", telling.duals)).text:
            lines.append(aside(f"Phase {began(telling).number}: {line.text}"))
    caption = "Each phase's edges cost at most twice its own duals."
    yield replace(
        last.slide("phases", (stage, "Each phase loses 2"), caption, lines, whole.picture),
        legend=whole.legend,
    )

    endings: dict[str, list[str | Line]] = {
        "edges": [
            "A phase costs at most 2 Σ y, and its Σ y is at most optimum / D.",
            "D starts at r or less, for the largest requirement r, and falls with each phase. So "
            "the shares 2/D add up:",
            formula("H(r) = 1 + 1/2 + … + 1/r"),
            formula("cost ≤ 2 H(r) × optimum"),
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
    slide = last.slide("harmonic", (stage, "Add up the phases"), caption, endings[how], whole.picture)
    yield replace(slide, legend=whole.legend)


def without_moats(slide: Slide) -> Slide:
    """The last phase's moats cross edges of earlier phases, which would look overpaid."""

    def picture(done: float, sight: Sight | None) -> Scene:
        scene = slide.picture(done, sight)
        return scene.replacing(Regions).replacing(Fills).replacing(Duals).replacing(Payments)

    roles = (key for key in slide.legend if isinstance(key.symbol, Marker) or key.symbol == "requirement")
    return replace(slide, picture=picture, legend=(KEPT, *roles))


def lower_bound(telling: Telling) -> str:
    """Where the run's own comes from."""
    times = {"capacity": "", "copies": "q × "}.get(kind(telling), "D × ")
    if kind(telling) == "rounded":
        return "The relaxation's optimum is a lower bound, and the proof compared the cost with just that."
    return f"The run's lower bound is the largest {times}Σ y of any phase, so it can stand for the optimum in that sum."
