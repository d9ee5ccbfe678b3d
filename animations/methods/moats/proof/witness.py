"""Links 5 to 7 for an uncrossable function: a tree of witnesses stands in for the forest (§4.1.2)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from animations.methods.moats.proof.forest import COUNT, LEAVES
from animations.methods.moats.proof.telling import KEPT, NODES, SETS, Telling, aside, formula
from animations.scenes.arguments import Diagram, Line, Node, Tie
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Picture, Slide
from animations.scenes.things import EdgeStyle, Regions, Tone
from engine.basics.arrays import Floats
from engine.basics.wording import count as counted
from engine.methods.moats.proof import Count
from engine.methods.moats.witnesses import Vertices, WitnessTree, crossing_example, uncrossed, witness_tree

_STAGE = "5 Witnesses"
_LEGEND = Key("regions", "witnesses"), Key(Tone.FOCUS, "active set"), KEPT
_MOST_EDGES = 12


def telling_count(telling: Telling) -> Count:
    """The step with most to see: an inactive node, and several active sets."""

    def merit(count: Count) -> tuple[float, ...]:
        if count.total > _MOST_EDGES * 2:
            return 0, -count.total
        tree = witness_tree(telling.proof, count)
        return (
            1,
            bool(set(tree.inactive) - {len(tree.links)}),
            min(len(count.active), 4),
            len(tree.links),
        )

    return telling.best_count(merit)


def witnesses(telling: Telling, count: Count) -> Iterator[Slide]:
    tree, scenery, tell = witness_tree(telling.proof, count), telling.scenery, telling.tell
    in_phases = len(telling.run.phases) > 2
    lines: list[str | Line] = [
        "In a phase, a set needs an edge if it lacked D at the start. "
        * in_phases
        + "A set is violated if it needs an edge and none added "
        f"{'in this phase' if in_phases else 'so far'} leaves it. "
        "The active sets are the violated ones with no smaller one inside.",
        "They need not be components, so we cannot shrink them to a forest. But the problem is uncrossable:",
        formula("if A and B are violated, so are A ∩ B and A ∪ B, or else A − B and B − A"),
        "If active A lay only partly in violated B, then A ∩ B or A − B would be a smaller violated set. "
        "So A lies in B or apart from it, and active sets are disjoint.",
    ]
    caption = (
        f"Stop the run at its step {count.step}: {counted(len(tree.links), 'edge')} of those kept in the end "
        "leave an active set."
    )
    heading = _STAGE, "5. Uncrossable problems"
    yield telling.slide("freeze", heading, caption, lines, scenery.growing(count.step), (*SETS, KEPT))

    node = max(range(len(tree.links)), key=lambda node: 1 < len(tree.sets[node]) < 6)
    link, heading = tree.links[node], (_STAGE, "5. Each such edge has a witness")
    lines = [
        "Only the kept edges that leave an active set add to the degrees, so take one of those. "
        "Deletion kept it because some set W would have been violated without it. So no other kept edge leaves W.",
        "The edge was added after this step. Deletion goes last added first, so all edges "
        "from before the step were still there, and none of them leaves W. We call such a set a witness:",
        formula("it is violated in this step, and only this kept edge leaves it"),
        aside("This is where the reverse order is needed."),
    ]
    caption = (
        f"{tell.edge(link)} is the only kept edge that leaves {tell.vertices(tree.sets[node])}, "
        "which needs one: that is its witness."
    )
    picture = scenery.witnesses(
        count, [tree.sets[node]], [scenery.cast.stroke(link, EdgeStyle.FINAL, marked=True)]
    )
    yield telling.slide("witness", heading, caption, lines, picture, _LEGEND)

    yield from _uncrossing(telling, count, tree)
    lines = [
        "Make a node of each of these witnesses, and a root of the set of all vertices. "
        "Join each witness to the smallest set "
        "around it. That line stands for the witness's own edge.",
        "An active set's home is the smallest of these sets that holds it. A node is active if it is somebody's home.",
    ]
    caption = f"Nested sets form a tree, with a line for each of the {counted(len(tree.links), 'edge')}."
    heading = _STAGE, "5. The tree of witnesses"
    yield telling.slide("tree", heading, caption, lines, _tree(telling, count, tree, moving=True), NODES)
    yield from _counting(telling, count, tree)


def _uncrossing(telling: Telling, count: Count, tree: WitnessTree) -> Iterator[Slide]:
    tell, scenery, heading = telling.tell, telling.scenery, (_STAGE, "5. Uncross the witnesses")
    lines: list[str | Line] = [
        "Two sets cross if they overlap and neither holds the other. If witnesses A and B cross, "
        "take the pair that is violated: A ∩ B and A ∪ B, or A − B and B − A.",
        "Call them X and Y. An edge that leaves X or Y leaves A or B. If it leaves both X and Y, "
        "it leaves both A and B.",
        "One kept edge leaves A, and another B. So no third leaves X or Y, and neither of the two leaves both.",
        "But X and Y each need a kept edge, so each gets one of the two:",
        formula("X and Y are witnesses for the same two edges"),
    ]
    ending: list[str | Line] = [
        "If they are A − B and B − A, put them in place of A and B. "
        "If not, put A ∩ B in place of the one that has the same edge.",
        "Either way, the witnesses' sizes add up to less than before. "
        "That cannot go on for ever, so in the end no two cross.",
    ]
    laminar = scenery.witnesses(count, tree.sets[:-1])
    if pair := crossing_example(telling.proof, tree):
        first, second = map(tell.vertices, pair)
        caption = (
            f"Witnesses may cross: deletion might have named {first} for one edge, and {second} for another."
        )
        yield telling.slide("crossing", heading, caption, lines, _crossing(telling, count, pair), _LEGEND)
        first, second = map(tell.vertices, after := uncrossed(telling.proof, *pair))
        caption = f"Their differences, {first} and {second}, are smaller witnesses for the same two edges."
        yield telling.slide("uncrossed", heading, caption, ending, scenery.witnesses(count, after), _LEGEND)
        ending = ["Each kept edge that leaves an active set now has a witness, and leaves no other witness."]
    else:
        caption = "Here no two witnesses cross. If any did, we would uncross them like this."
        yield telling.slide("crossing", heading, caption, lines, laminar, _LEGEND)
    caption = "In the end any two witnesses are nested or apart: they are laminar."
    yield telling.slide("laminar", heading, caption, ending, laminar, _LEGEND)


def _crossing(telling: Telling, count: Count, pair: tuple[Vertices, Vertices]) -> Picture:
    """Each is outlined on its own, and the second lets the first show through."""
    scenery = telling.scenery
    first, second = scenery.witnesses(count, pair[:1]), scenery.outlined(pair[1:])
    over = Regions(
        replace(second.look, noun="other-witness", overlapping=True),
        areas=tuple(replace(area, colour=4) for area in second.areas),
    )

    def picture(done: float, sight: Sight | None) -> Scene:
        scene = first(done, sight)
        return scene.replacing(Regions, [*scene.all(Regions), over])

    return picture


def _counting(telling: Telling, count: Count, tree: WitnessTree) -> Iterator[Slide]:
    symmetric = telling.proof.slack == 2
    lines: list[str | Line] = [
        "A leaf is a node with one line. Below the root, it is a witness with no other inside.",
        "It was violated in this step, so it holds an active set, and it is that set's home.",
        "If the root is a leaf, it has one child. All that is outside that child is violated too, "
        "since here a set needs "
        "an edge just when its complement does. So the root is a home as well."
        if symmetric
        else "The root alone may be an inactive leaf, since here a set can need an edge while its complement does not.",
        formula(f"each inactive node{'' if symmetric else ' but the root'} has degree ≥ 2"),
    ]
    caption = f"Every leaf of the tree{'' if symmetric else ', except perhaps the root,'} is the home of an active set."
    yield telling.slide("leaves", LEAVES, caption, lines, _tree(telling, count, tree), NODES)

    lines = [
        "Take a kept edge that leaves an active set C, and let W be its witness. "
        "C lies in a witness or apart from it, since witnesses are violated.",
        "The edge leaves no witness but W. So any other that holds C holds both of the edge's ends: "
        "one in W and one not. As the two do not cross, it lies around W.",
        "And each set around W holds one end, so both, and so all of C.",
        formula("the home of C is W, or the next set around it"),
    ]
    caption = "The line of an edge that leaves an active set always has an end at that set's home."
    heading, picture = (COUNT[0], "7. From edges to lines"), telling.scenery.witnesses(count, tree.sets[:-1])
    yield telling.slide("homes", heading, caption, lines, picture, _LEGEND)

    lines = [
        "An active set's degree counts the kept edges that leave it. "
        "For each of them, count the end of its line at that set's home.",
        "No end is counted twice. If an edge leaves two active sets, one lies in its witness W and one does not. "
        "The first takes the end at W, and the second the other end.",
        formula("the active sets' degrees ≤ their homes' degrees"),
    ]
    caption = "So it is enough to count the ends of lines at the homes, which are the active nodes."
    yield telling.slide("ends", heading, caption, lines, _tree(telling, count, tree), NODES)

    homes = sorted(set(tree.homes.values()))
    lines = [
        f"With m active and i inactive nodes, all degrees add up to 2(m + i) − 2, and the inactive ones take at least "
        f"2i{'' if symmetric else ' − 1'}. There are no more homes than active sets, so m ≤ k.",
        formula(f"the active sets' degrees ≤ their homes' ≤ 2k{telling.less}"),
        telling.counted_up(count),
    ]
    caption = (
        f"The degrees of the {counted(len(homes), 'home')} add up to {sum(map(tree.degree, homes))}, "
        f"and those of the {counted(len(count.active), 'active set')} in them to {count.total}."
    )
    yield telling.slide("count", COUNT, caption, lines, _tree(telling, count, tree, degrees=True), NODES)


def _tree(
    telling: Telling, count: Count, tree: WitnessTree, moving: bool = False, degrees: bool = False
) -> Picture:
    """Each node comes from its own set."""
    scenery, case = telling.scenery, telling.run.case
    below = scenery.witnesses(count, tree.sets[:-1])
    ends, starts = scenery.spread(_layers(tree)), np.array([scenery.centre(members) for members in tree.sets])
    nodes = []
    for node, members in enumerate(tree.sets):
        guests = [index for index, home in tree.homes.items() if home == node]
        name = (
            "all vertices" if node == len(tree.links) else case.set_name(np.array(sorted(members)), room=18)
        )
        homed = [case.set_name(telling.family.members(index), room=12) for index in guests[:2]]
        labels = (
            (name, f"home of {', '.join(homed)}{', …' * (len(guests) > 2)}")
            if guests and homed != [name]
            else (name,)
        )
        hue = int(scenery.colour[guests[0]]) if guests else None
        nodes.append(Node(f"node-{node}", ends[node], hue, str(tree.degree(node)) * degrees, labels))

    def picture(done: float, sight: Sight | None) -> Scene:
        done = done if moving else 1.0
        places, scene = starts + done * (ends - starts), below(1.0, sight)
        ties = (
            Tie(
                scenery.cast.edge_name(link, "tie"),
                places[[node, tree.parent[node]]],
                f"{case.name(link.u)}–{case.name(link.v)}",
            )
            for node, link in enumerate(tree.links)
        )
        moved = tuple(node._replace(at=place) for node, place in zip(nodes, places, strict=True))
        return scene.replacing(Diagram, [Diagram(moved, tuple(ties), done, done)])

    return picture


def _layers(tree: WitnessTree) -> Floats:
    """Shares of the picture: the root on top, and each node over the middle of its leaves."""
    nodes = len(tree.sets)
    leaves, depth, left = np.zeros(nodes), np.zeros(nodes), np.zeros(nodes)
    for node in range(nodes):
        leaves[node] = max(leaves[node], 1)
        if node < nodes - 1:
            leaves[tree.parent[node]] += leaves[node]
    free = np.zeros(nodes)
    for node in reversed(range(nodes - 1)):
        parent = tree.parent[node]
        depth[node], left[node] = depth[parent] + 1, left[parent] + free[parent]
        free[parent] += leaves[node]
    return np.column_stack([(left + leaves / 2) / leaves[-1], 1 - depth / depth.max()])
