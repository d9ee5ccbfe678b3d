"""What penalties change in the proof (§7.4.1)."""

from collections.abc import Iterator
from math import fsum

from animations.methods.moats.proof.bound import BOUND, a_moat, lit_key
from animations.methods.moats.proof.forest import COUNT, LEAVES, inactive_leaves
from animations.methods.moats.proof.telling import KEPT, MOATS, NODES, Telling, aside, formula
from animations.scenes.arguments import Line
from animations.scenes.scene import Key
from animations.scenes.slides import Slide
from animations.scenes.things import Tone
from engine.basics.wording import count as counted
from engine.methods.moats.proof import Count

_LEFT_OUT = Key(Tone.WITNESS, "gave up, and is left out")
NO_SPENT_LEAF = (
    "Take a set that gave up. If it lies in a larger set that is left out, no kept edge touches it.",
    "If not, take the first edge that left it. The set at the other end was active, or the edge would not have "
    "become tight. So it goes only as the last edge of our set.",
    "It is tested after all others that leave our set. If one of them was kept, so is this one. "
    "If none was, it goes. So one is never kept alone.",
)


def is_tour(telling: Telling) -> bool:
    return telling.run.problem.crossings(telling.run.case) == 2


def bound(telling: Telling) -> Iterator[Slide]:
    index, scenery, twice = a_moat(telling), telling.scenery, is_tour(telling)
    lines: list[str | Line] = [
        "Only sets without the root get moats. Take any solution, and any such set S.",
        f"If the solution reaches a vertex of S, it has crossed the moat of S{', twice' * twice}, "
        "on its way from the root.",
        "If it does not, S lies wholly among the vertices that are left out, whose penalties it pays.",
    ]
    caption = (
        f"Every solution either crosses the moat of {telling.tell.set(index)}, or leaves that whole set out."
    )
    picture = scenery.moats(scenery.lit([index]), index)
    yield telling.slide("cross", BOUND, caption, lines, picture, (MOATS, lit_key(telling, index)))
    yield uncrossed_moats(telling)

    lines = [
        "No edge is overpaid, so the solution's edges cost at least the moats that they cross"
        f"{', twice over' * twice}. Its penalties cover the others. That goes for the best solution too:",
        formula(f"{'2 ' * twice}Σ y ≤ optimum{' with this root' * (telling.run.cases_tried > 1)}"),
        f"Σ y, the sum of the duals, is {telling.added_up(telling.family.y[telling.counted].tolist(), telling.duals)}.",
    ]
    caption = (
        "Each moat is paid for by edges or by penalties, so no solution with this root costs less than "
        f"{telling.number(telling.duals * (1 + twice))}."
    )
    yield telling.slide("bound", BOUND, caption, lines, scenery.moats(), (MOATS,))


def uncrossed_moats(telling: Telling) -> Slide:
    twice = is_tour(telling)
    whose = "of the sets that it leaves out" if telling.run.rootless else "that it does not cross"
    lines: list[str | Line] = [
        "Sets grow only by merging, so any two are nested or apart.",
        "Of the sets that the solution leaves out, take those that lie in no other. "
        "They are apart, so no penalty belongs to two of them, and all the rest lie within them.",
        f"The moats within a set never pass {'half of ' * twice}its penalties: when they get there, it gives up.",
        formula(f"the penalties that it pays ≥ {'2 × ' * twice}the moats {whose}"),
    ]
    caption = "The penalties that a solution pays cover all the moats of the sets that it leaves out."
    return telling.slide("uncrossed-moats", BOUND, caption, lines, telling.scenery.moats(), (MOATS,))


def penalties(telling: Telling) -> float:
    """Those of the tree, which for a tour are halved."""
    penalty = telling.run.case.attribute("penalty")
    paid = fsum(penalty[v] for index in telling.proof.left_out for v in telling.family.members(index))
    return paid / (1 + is_tour(telling))


def left_out(telling: Telling) -> Iterator[Slide]:
    sets, scenery, tell, family = telling.proof.left_out, telling.scenery, telling.tell, telling.family
    picture = scenery.moats([*scenery.lit(sets[:200], Tone.WITNESS), *scenery.kept()], fade=0.3)
    legend, half = (MOATS, KEPT, _LEFT_OUT), "halved " * is_tour(telling)
    lines: list[str | Line] = [
        "Growth ends when each set holds the root or has given up. Those without the root are left out whole.",
        "Their edges are deleted. Deletion tests each other edge once, last added first. It goes if one of the two "
        "sets that it joined had given up, and no other edge still leaves that set. Then the whole set is left out, "
        "and its edges go too.",
        formula("each vertex that is left out lies in a set that gave up and is left out whole"),
        aside("The root never gives up. Any other vertex with no penalty does so at the start."),
    ]
    by_whom = "by T" if telling.run.rootless else "in this run"
    caption = (
        f"No penalty is paid {by_whom}; in general the vertices that are left out make up whole sets that "
        "gave up."
    )
    if sets:
        names = " and ".join(map(tell.set, sets)) if len(sets) < 3 else counted(len(sets), "set")
        paid = "T pays" if telling.run.rootless else "are paid"
        caption = (
            f"The penalties that {paid} are those of {names}, which gave up and which the tree never enters."
        )
    yield telling.slide("left-out", ("Left out", "Who is left out"), caption, lines, picture, legend)

    within = [index for index in telling.moats if telling.proof.is_left_out(index)]
    total = telling.added_up(family.y[within].tolist(), penalties(telling))
    lines = [
        "Of those sets, take the ones that lie in no other. They are apart, and hold every vertex that is left out.",
        f"Each gave up when the moats within it had added up to just its {half}penalties, and they never grew again.",
        "No larger set that is left out has a moat. It is made of these, so it had nothing left to spend.",
        formula(f"the {half}penalties paid = Σ y(S), over the sets S that are left out"),
    ]
    caption = (
        f"So the {half}penalties are paid in full by the moats within the sets that are left out: {total}."
    )
    yield telling.slide(
        "penalties", ("Left out", "The moats pay the penalties too"), caption, lines, picture, legend
    )


def not_three(telling: Telling) -> Slide:
    scenery, outside = telling.scenery, penalties(telling)
    lines: list[str | Line] = [
        "If the edges cost up to 2 Σ y and the penalties up to Σ y, we seem to get 3.",
        "But no kept edge touches a set that is left out, so its moat has degree 0 and pays for no edge. "
        "Every other moat is crossed, and pays no penalty.",
        formula("edges ≤ 2 × the crossed moats"),
        formula("penalties = 1 × the other moats"),
        "So together they are at most 2 Σ y. The count in link 7 proves the first line, and adds the second.",
    ]
    caption = (
        "No moat pays twice: the crossed ones, "
        f"{telling.number(fsum(telling.family.y[telling.proof.degree > 0]))} in all, "
        f"pay for edges, and the others, {telling.number(outside)} in all, for penalties."
    )
    picture = scenery.moats(
        [*scenery.lit(telling.proof.left_out[:200], Tone.WITNESS), scenery.stretches(telling.proof.kept)],
        fade=0.3,
    )
    return telling.slide(
        "not-three", ("3 Regroup", "Why 2, and not 3"), caption, lines, picture, (MOATS, _LEFT_OUT)
    )


def counting(telling: Telling, count: Count) -> Iterator[Slide]:
    assert not inactive_leaves(telling, count)
    lines: list[str | Line] = [
        "A leaf is a node with one edge. An inactive set holds the root, or else it has given up.",
        *NO_SPENT_LEAF,
        formula("each inactive node but the root's has degree ≥ 2"),
    ]
    caption = "The root's set may be a leaf; any other inactive set is here only because the tree passes through it."
    heading = LEAVES[0], "6. Only the root's set is an inactive leaf"
    yield telling.slide("leaves", heading, caption, lines, telling.scenery.forest(count), NODES)

    lines = [
        "Of the k active sets, j are left out and have no edge. The other k − j form a tree with i inactive nodes, "
        "with degrees of 2(k − j + i) − 2 in all.",
        "The inactive ones take at least 2i − 1, which leaves at most 2(k − j) − 1. "
        "Adding j makes 2k − j − 1. If all k are left out, the sum is just k. Either way:",
        formula("degrees + j ≤ 2k − 1"),
        aside(f"Here k = {len(count.active)}, j = {count.left_out} and i = {len(count.inactive)}."),
        telling.counted_up(count),
    ]
    caption = (
        "The count allows each active set about 2, and one that is left out needs only 1: "
        f"here {count.total} for {counted(len(count.active), 'set')}."
    )
    yield telling.slide("count", COUNT, caption, lines, telling.scenery.forest(count, degrees=True), NODES)
