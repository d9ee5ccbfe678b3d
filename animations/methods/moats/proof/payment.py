"""Links 2 to 4: the moats pay for the kept edges, so it is enough to count degrees in each step."""

from collections.abc import Callable, Iterator
from math import fsum

from animations.methods.moats.proof.bound import lit_key
from animations.methods.moats.proof.telling import KEPT, MOATS, SETS, Telling, aside, formula
from animations.scenes.arguments import Line, Piece, Stacks
from animations.scenes.scene import Key
from animations.scenes.slides import Slide
from engine.basics.wording import count as counted
from engine.instances.instance import Link
from engine.methods.moats.proof import Count

TIGHT = "2 Tight", "2. Each kept edge is paid in full"
REGROUP = "3 Regroup", "3. Regroup the stretches by moat"
STEP = "4 Step", "4. One step of growth"
_STRETCHES = Key("stretches", "a kept edge, in its payers' colours")
_MOST_ROWS, _MOST_TRIED = 10, 200


def payment(telling: Telling) -> Iterator[Slide]:
    proof, tell, scenery, y = telling.proof, telling.tell, telling.scenery, telling.family.y
    paid = [link for link in proof.kept[-_MOST_TRIED:] if link.cost > 0]
    if not paid:
        return
    link = max(paid, key=lambda link: (len(proof.payers(link)) <= 5, len(proof.payers(link)), link.cost))
    others = [stroke for stroke in scenery.kept() if stroke.name != scenery.cast.edge_name(link)]
    caption = (
        f"Edge {tell.edge(link)} was added because it was tight, so the moats that it crosses add up to just its cost: "
        f"{telling.added_up(y[proof.payers(link)].tolist(), link.cost)}."
    )
    lines: list[str | Line] = [
        "An edge is tight when the moats that it crosses add up to its cost. Only tight edges are added.",
        "It stays tight: no set that it leaves grows any more. Deletion only takes edges away.",
        formula("its cost = Σ y(S), over the sets S that it leaves"),
    ]
    picture = scenery.moats([*others, scenery.stretches([link])], fade=0.45)
    yield telling.slide("tight", TIGHT, caption, lines, picture, (MOATS, KEPT, _STRETCHES))

    stacks, in_colours = _stacks(telling), scenery.moats([scenery.stretches(proof.kept)], fade=0.45)
    caption = (
        "So each kept edge splits into stretches, one for each moat that it crosses, "
        "and each worth that moat's y."
    )
    lines = [f"Together the stretches are the cost of the kept edges, {telling.number(telling.cost)}."]
    yield telling.slide(
        "stretches", TIGHT, caption, lines, in_colours, (MOATS, _STRETCHES), lambda _: stacks(0.0)
    )

    paying = [index for index in telling.moats if proof.degree[index]]
    index = max(paying, key=lambda each: (min(proof.degree[each], 3), y[each]))
    leaving = [link for link in proof.kept if _leaves(telling, link, index)]
    caption = (
        f"The moat of {tell.set(index)} is crossed by {counted(len(leaving), 'kept edge')}, which is its degree; "
        f"it pays its y towards each, {telling.added_up([y[index]], y[index] * len(leaving), [len(leaving)])} in all."
    )
    lines = [
        "The degree of a set is the number of kept edges with just one end in it.",
        "An edge into the set's cut does not count." * (proof.reason == "cuts"),
    ]
    picture = scenery.moats([*scenery.lit([index]), *scenery.kept(leaving)], index, 0.3)
    legend = MOATS, KEPT, lit_key(telling, index)
    yield telling.slide("degree", REGROUP, caption, lines, picture, legend, lambda _: stacks(0.0))

    total = telling.added_up(y[paying].tolist(), telling.cost, proof.degree[paying].tolist())
    caption = f"Sorted by moat, the same stretches give each y once for each edge of its degree: {total}."
    lines = [formula(f"{telling.what} = Σ y(S) × degree(S)")]
    yield telling.slide("regroup", REGROUP, caption, lines, in_colours, (MOATS, _STRETCHES), stacks)


def _leaves(telling: Telling, link: Link, index: int) -> bool:
    family = telling.family
    near, far = (link.u, link.v) if family.holds(index, link.u) else (link.v, link.u)
    return (
        family.holds(index, near) and not family.holds(index, far) and far not in family.cuts.get(index, ())
    )


def _stacks(telling: Telling) -> Callable[[float], Stacks]:
    """The stretches in a row for each edge, which move to a row for each moat. The dearest rows stand for all."""
    proof, y, number = telling.proof, telling.family.y, telling.number
    all_links = [link for link in proof.kept if link.cost > 0]
    all_moats = [index for index in telling.moats if proof.degree[index]]
    links = sorted(all_links, key=lambda link: -link.cost)[:_MOST_ROWS]
    moats = sorted(all_moats, key=lambda index: -y[index] * proof.degree[index])[:_MOST_ROWS]
    track = max(links[0].cost, y[moats[0]] * proof.degree[moats[0]])
    by_edge = [(telling.tell.edge(link), number(link.cost)) for link in links]
    by_moat = [
        (
            telling.run.case.set_name(telling.family.members(index), room=16),
            f"{number(y[index])} × {proof.degree[index]}",
        )
        for index in moats
    ]
    for rows, whole in ((by_edge, all_links), (by_moat, all_moats)):
        if len(whole) > len(rows):
            rows.append((f"and {len(whole) - len(rows):,} more", ""))

    after = {
        index: [(row, copy * y[index]) for copy in range(proof.degree[index])]
        for row, index in enumerate(moats)
    }
    moves: list[tuple[int, tuple[int, float] | None, tuple[int, float] | None]] = []
    for row, link in enumerate(links):
        payers = proof.payers(link)
        for place, index in enumerate(payers):
            moves.append(
                (index, (row, fsum(y[payers[:place]])), after[index].pop(0) if index in after else None)
            )
    moves += [(index, None, place) for index, places in after.items() for place in places]

    def stacks(done: float) -> Stacks:
        pieces = []
        for index, old, new in moves:
            if (old and done < 1) or (new and done == 1):
                row, start = (
                    first + done * (last - first)
                    for first, last in zip(old or new or (), new or old or (), strict=True)
                )
                pieces.append(
                    Piece(row, start / track, (start + y[index]) / track, int(telling.scenery.colour[index]))
                )
        return Stacks(
            tuple(by_moat if done > 0.5 else by_edge), tuple(pieces), max(len(by_edge), len(by_moat))
        )

    return stacks


def one_step(telling: Telling, count: Count) -> Iterator[Slide]:
    epsilon, active, scenery = telling.proof.growths[count.step].epsilon, len(count.active), telling.scenery
    legend = (*SETS, KEPT)

    def times(weight: int) -> str:
        return telling.added_up([epsilon], epsilon * weight, [weight])

    caption = (
        f"In step {count.step} of the run, the y of {counted(active, 'active set')} rose by ε "
        f"{telling.number.equals(epsilon)}, "
        f"which added {times(active)} to Σ y."
    )
    lines: list[str | Line] = [
        "Σ y and Σ y × degree both start at 0. We compare how fast they rise, step by step.",
        "In a step, each of the k active sets gets ε more."
        + " From here on k is that number, not the problem's own k." * ("k" in telling.run.case.params),
        formula("Σ y rises by ε × k"),
        aside("The thick edges are those that are kept in the end, although some had not been added yet."),
    ]
    yield telling.slide("step", STEP, caption, lines, scenery.growing(count.step, moving=True), legend)

    whose = "all the sets' degrees" if telling.proof.all_grow else "the active sets' degrees"
    penalties = telling.proof.reason == "penalties"
    also = ", plus 1 for each that is left out" * penalties
    caption = (
        f"Here {whose}{also}{',' * penalties} add up to {count.total}, so the step added {times(count.total)} to the "
        f"cost{' with its penalties' * penalties}."
    )
    lines = [
        "Each set that grows pays ε more towards each kept edge that leaves it."
        + " One that is left out pays ε towards its penalty instead." * penalties,
        formula(f"the cost rises by ε × ({whose}{' + how many are left out' * penalties})"),
        "So the cost rises at most twice as fast as Σ y, if we can show for every step that:",
        formula(f"{whose}{' + how many are left out' * penalties} ≤ 2k{telling.less}"),
    ]
    yield telling.slide("step-cost", STEP, caption, lines, scenery.growing(count.step), legend)
