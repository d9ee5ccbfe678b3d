"""Links 5 to 7 where the sets are components: shrink them to a forest, and count (§4.1.1, §7.1, §7.4.1)."""

from collections.abc import Iterator

import numpy as np

from animations.methods.moats.proof.telling import KEPT, NODES, SETS, Telling, aside, formula
from animations.scenes.arguments import Diagram, Line, Node, Tie
from animations.scenes.slides import Slide
from animations.scenes.things import HUES
from engine.basics.wording import count as counted
from engine.methods.moats.proof import Count

FOREST = "5 Forest", "5. Shrink each set to a node"
LEAVES = "6 Leaves", "6. No inactive node is a leaf"
COUNT = "7 Count", "7. Count the degrees"
SUM = "8 Sum", "8. Add up the steps"


def telling_count(telling: Telling) -> Count:
    """The step with most to see: where the count fails; or where there are inactive sets, best of all once active."""
    family = telling.family

    def merit(count: Count) -> tuple[float, ...]:
        inner = [index for index, degree in count.inactive.items() if degree > 1]
        slept = any(family.size[index] > 1 or family.y[index] > 0 for index in inner)
        legible = len(count.active) + len(count.inactive) <= 14
        return (
            count.total > count.limit,
            legible,
            bool(count.left_out) + slept + bool(inner),
            min(len(count.active), 5),
        )

    return telling.best_count(merit)


def inactive_leaves(telling: Telling, count: Count) -> list[int]:
    """But for the root's, which may be one."""
    root = telling.run.root if telling.proof.reason == "penalties" else None
    leaves = (index for index, degree in count.inactive.items() if degree == 1)
    return [index for index in leaves if root is None or not telling.family.holds(index, root)]


def shrinking(telling: Telling, count: Count) -> Iterator[Slide]:
    scenery, nodes = telling.scenery, len(count.active) + len(count.inactive)
    caption = (
        f"Stop the run at its step {count.step}, and draw on its sets the edges that are kept in the end."
    )
    lines: list[str | Line] = [
        "At this moment each set is a component: the edges added so far hold it together. "
        + (
            f"It is inactive if it {'holds the root or ' * (not telling.run.rootless)}has given up."
            if telling.proof.reason == "penalties"
            else "It is active if it needs an edge, and inactive if not."
        ),
        "A kept edge within a set was added earlier, and leaves no set. A kept edge between two sets was added later.",
        "The kept edges are a solution: growth goes on while a set lacks an edge, and deletion spares each one "
        "that a set needs." * (telling.proof.reason != "penalties"),
    ]
    yield telling.slide("freeze", FOREST, caption, lines, scenery.growing(count.step), (*SETS, KEPT))

    caption = (
        f"Shrink each set to a node, and drop the inactive ones that no kept edge touches: "
        f"{counted(nodes, 'node')} and {counted(len(count.edges), 'edge')} are left, and they form a forest."
    )
    lines = [
        "An edge is added only between two different components, so the added edges never form a cycle.",
        "If the nodes had a cycle, we could follow it through each set along added edges, and get one. "
        "So they have none.",
        "A forest on N nodes has at most N − 1 edges, and each edge has two ends:",
        formula("all degrees together ≤ 2N − 2"),
    ]
    yield telling.slide("forest", FOREST, caption, lines, scenery.forest(count, moving=True), NODES)


def proper_leaves(telling: Telling, count: Count) -> Iterator[Slide]:
    scenery, leaves = telling.scenery, inactive_leaves(telling, count)
    if leaves:
        caption = (
            f"This run skipped deletion, so the proof breaks here: {telling.tell.set(leaves[0])} is an "
            "inactive leaf."
        )
    elif count.inactive:
        caption = (
            "Each inactive node has at least two edges: the solution passes through it, and never ends there."
        )
    else:
        caption = "In this step no kept edge touches an inactive set; where one does, a second must lead on from it."
    lines: list[str | Line] = [
        "A leaf is a node with one edge. Suppose that an inactive set were a leaf.",
        "It needs no edge, and the solution goes nowhere else from there. So its one edge serves nobody.",
        "But deletion takes away each edge that no set needs. So that edge would not have been kept.",
        formula("each inactive node has degree ≥ 2"),
    ]
    picture = scenery.forest(count, alarm=leaves)
    yield telling.slide("leaves", LEAVES, caption, lines, picture, NODES)

    lines = [
        "This problem is proper: (a) if a set needs no edge, then nor does its outside; "
        "(b) if two disjoint sets need none, then nor does their union.",
        aside("With groups, for one: such a set holds each group wholly or not at all."),
        "Cut the red edge: a piece P falls off, within the inactive set S. "
        "No kept edge leaves the rest of S, so the rest needs none.",
        "The outside of S needs none, by (a). Together those two are the outside of P, "
        "which needs none by (b). So nor does P, by (a).",
    ]
    caption = (
        "A sketch for any proper problem: the piece that hangs from an inactive leaf's edge needs no edge."
    )
    sketch = scenery.alone(_leaf_example(telling))
    yield telling.slide("proper", LEAVES, caption, lines, sketch, (KEPT,))

    lines = [
        "No kept edge leaves the red edge's tree, so neither that tree nor its outside needs one.",
        "Add P to that outside. By (b) and then (a), the piece Q that remains needs none.",
        "So without the red edge, no component needs an edge. A set that no edge leaves is a union of components, "
        "so it needs none either, by (b).",
        formula("no set needs the red edge, so it is deleted"),
    ]
    caption = "Neither piece needs an edge, and then no set at all would miss the one between them."
    yield telling.slide("needless", LEAVES, caption, lines, sketch, (KEPT,))
    if telling.run.guarantee is not None and not telling.run.problem.optimal_because:
        yield without_deletion(telling)


def without_deletion(telling: Telling) -> Slide:
    count = telling.best_count(
        lambda count: (
            len(count.nodes) <= 30,
            count.total - count.limit,
            len(inactive_leaves(telling, count)),
        ),
        False,
    )
    lines: list[str | Line] = [
        "Without deletion, an inactive set can hang from an active one as a leaf.",
        "Each such leaf raises an active set's degree, and adds nothing to k. There can be any number of them, "
        "so there would be no guarantee at all.",
    ]
    if count.total > count.limit:
        caption = (
            f"With deletion off, the run's step {count.step} would look like this: inactive leaves, "
            "and too many edges at the active sets."
        )
        picture = telling.scenery.forest(count, degrees=True, alarm=inactive_leaves(telling, count))
        lines.append(telling.counted_up(count))
    else:
        caption = "This run would have met the count even with deletion off, so here is a made-up step that would not."
        picture = telling.scenery.alone(_star_example(telling))
        lines.append(Line(f"4 + 1 = 5 > 2 × 2{telling.less}", "fails"))
    return telling.slide(
        "no-deletion", (LEAVES[0], "6. With deletion off, it fails"), caption, lines, picture, NODES
    )


def counting(telling: Telling, count: Count) -> Slide:
    active, inactive = len(count.active), len(count.inactive)
    lines: list[str | Line] = [
        "There are k active nodes and i inactive ones. All their degrees add up to at most 2(k + i) − 2.",
        "The inactive ones take at least 2i of that. Subtract it:",
        formula("the active sets' degrees ≤ 2k − 2"),
        aside(f"Here k = {active} and i = {inactive}."),
        telling.counted_up(count),
    ]
    caption = (
        f"All degrees add up to {2 * len(count.edges)}; take away the inactive nodes' {sum(count.inactive.values())}, "
        f"and {count.total} is left for {counted(active, 'active set')}."
    )
    picture = telling.scenery.forest(count, degrees=True, alarm=inactive_leaves(telling, count))
    return telling.slide("count", COUNT, caption, lines, picture, NODES)


def monotone(telling: Telling, count: Count) -> Iterator[Slide]:
    lines: list[str | Line] = [
        "In this problem, a set that holds an inactive set needs no edge either.",
        "Suppose that one tree had two inactive nodes, and take an edge on the path between them. When deletion tested "
        "it, going backwards, both sets were still in one piece. So neither side needed it, and it was deleted.",
        formula("each tree has at most one inactive node"),
    ]
    if telling.run.case.annexes:
        lines[:2] = [
            "An inactive node is a depot's copy on its own, or else it holds a copy and enough vertices.",
            "Suppose that one tree had two. Going backwards, deletion would have taken a lone copy's edge, "
            "or else an edge on the path between the two, since neither side needed it.",
        ]
    heading = LEAVES[0], "6. One inactive node in a tree"
    caption = (
        "No tree of this forest has two inactive nodes, or an edge between them would have been deleted."
    )
    if telling.run.guarantee is None:
        caption = "This run did not delete in reverse order, so a tree may have several inactive nodes."
    yield telling.slide("leaves", heading, caption, lines, telling.scenery.forest(count), NODES)

    lines = ["A tree with m active nodes has at most m + 1 nodes, so at most m edges, and 2m degrees in all."]
    if not telling.proof.all_grow:
        lines.append(
            "If it has m edges, one end is at the inactive node, so the active nodes have at most 2m − 1."
        )
    lines += [formula(f"the degrees ≤ 2k{telling.less}"), telling.counted_up(count)]
    caption = f"Add up over the trees: {count.total} for {counted(len(count.active), 'active set')}."
    yield telling.slide("count", COUNT, caption, lines, telling.scenery.forest(count, degrees=True), NODES)


def _star_example(telling: Telling) -> Diagram:
    places = telling.scenery.spread(np.array([(0.4, 0.5), (0.9, 0.5), (0.2, 0.85), (0.05, 0.5), (0.2, 0.15)]))
    nodes = [Node("node-0", places[0], HUES[0], "4"), Node("node-1", places[1], HUES[1], "1")]
    nodes += [Node(f"node-{leaf}", places[leaf], None, "1", alarm=True) for leaf in (2, 3, 4)]
    ties = tuple(Tie(f"tie-0-{other}", places[[0, other]], alarm=other > 1) for other in range(1, 5))
    return Diagram(tuple(nodes), ties, veil=1.0)


def _leaf_example(telling: Telling) -> Diagram:
    """The solution's trees, in and around an inactive set that hangs by one edge."""
    places = telling.scenery.spread(
        np.array([(0.04, 0.8), (0.07, 0.36), (0.2, 0.6), (0.6, 0.6), (0.82, 0.6), (0.62, 0.16), (0.8, 0.16)])
    )
    pairs = (0, 2), (1, 2), (2, 3), (3, 4), (5, 6)
    ties = tuple(Tie(f"tie-{u}-{v}", places[[u, v]], alarm=(u, v) == (2, 3)) for u, v in pairs)
    turn = np.linspace(0, 2 * np.pi, 61) + np.pi / 2
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    ovals = (
        ("S", 0.71, 0.48, 0.3, 0.54),
        ("Q", 0.1, 0.62, 0.17, 0.42),
        ("P", 0.71, 0.65, 0.18, 0.17),
        ("the rest", 0.71, 0.22, 0.2, 0.16),
    )
    loops = tuple((text, telling.scenery.spread(circle * size + (x, y))) for text, x, y, *size in ovals)
    nodes = tuple(Node(f"node-{number}", place, None) for number, place in enumerate(places))
    return Diagram(nodes, ties, presence=0.35, veil=1.0, loops=loops)
