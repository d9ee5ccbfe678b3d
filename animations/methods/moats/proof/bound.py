"""Link 1: the duals add up to a lower bound."""

from collections.abc import Iterator

from animations.methods.moats.proof.telling import KEPT, MOATS, Telling, aside, formula
from animations.scenes.scene import Key
from animations.scenes.slides import Slide
from animations.scenes.things import Tone

BOUND = "1 Bound", "1. The moats bound the optimum"


def a_moat(telling: Telling) -> int:
    """One that is easy to see, and around a few vertices if there is such a one."""
    family = telling.family
    return max(telling.counted, key=lambda index: (1 < family.size[index] < 7, family.y[index]))


def lit_key(telling: Telling, index: int) -> Key:
    return Key(Tone.FOCUS, telling.tell.set(index))


def bound(telling: Telling) -> Iterator[Slide]:
    index, tell, scenery = a_moat(telling), telling.tell, telling.scenery
    twice = telling.run.problem.crossings(telling.run.case) == 2
    lines = [
        "The problem says which sets need an edge. Every solution has an edge with just one end in such a set, "
        "and that edge crosses the set's moat.",
        "Only such sets are ever active, and only their moats count. So every solution crosses every one of them: "
        "the best solution too, although we do not know it.",
        "Inactive sets grow too in this method, but their moats are left out of Σ y."
        * telling.proof.all_grow,
        "A cycle that leaves a set must come back, so here every solution crosses twice." * twice,
    ]
    caption = f"{tell.set(index)} {tell.why(index)}, so every solution has an edge that leaves it and crosses its moat."
    yield telling.slide(
        "cross",
        BOUND,
        caption,
        lines,
        scenery.moats(scenery.lit([index]), index),
        (MOATS, lit_key(telling, index)),
    )

    which = "all that count" if telling.proof.all_grow else "them all"
    total = telling.added_up(telling.family.y[telling.counted].tolist(), telling.duals)
    lines = [
        "Growth stops at each edge before it is overpaid: the moats that an edge crosses add up to at most its cost.",
        "Add that up over the edges of the best solution. Each y that counts is in the sum at least "
        f"{'twice' if twice else 'once'}, so:",
    ]
    caption = (
        f"No edge costs less than the moats that it crosses, and every solution crosses {which}{' twice' * twice}, "
        f"so none costs less than {telling.number(telling.duals * (1 + twice))}."
    )
    conclusion = formula(f"{'2 ' * twice}Σ y ≤ optimum"), f"Σ y, the sum of the duals, is {total}."
    yield telling.slide(
        "bound",
        BOUND,
        caption,
        [*lines, *conclusion, aside("This is weak duality.")],
        scenery.moats(),
        (MOATS,),
    )


def nothing_to_pay(telling: Telling) -> Slide:
    caption = "No moat had to grow, so every edge that was added costs nothing."
    if telling.run.case.params.get("duplication") == "lp":
        caption = "The whole parts of the relaxation's optimum are built, and no moat has to grow, so they are optimal."
    return telling.slide(
        "bound",
        BOUND,
        caption,
        [
            "A phase adds only edges that its moats have paid for in full. With every y at 0, "
            "those are the edges of cost 0."
        ],
        telling.scenery.moats(telling.scenery.kept()),
        (KEPT,),
    )
