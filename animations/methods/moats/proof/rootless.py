"""The proof for the single run without a root: Σ y − D bounds the optimum, and the cost is at most twice that.

The factor is shown for the tree that the thesis's pruning leaves from a vertex r that was always in an active set. No
inactive set is a leaf of that tree, so a step with k active sets costs at most ε(2k − 2), and gains ε(k − 1).
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import fsum

from animations.methods.moats.proof import forest, payment, prizes
from animations.methods.moats.proof.bound import BOUND, a_moat, lit_key
from animations.methods.moats.proof.telling import KEPT, MOATS, NODES, SETS, Telling, aside, formula
from animations.scenes.arguments import Line
from animations.scenes.cast import amounts
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.things import Glow, Note, Notes, Tone
from engine.basics.wording import count as counted
from engine.methods.moats import events as e
from engine.methods.moats.proof import Count, Proof
from engine.methods.moats.run import MoatRun

_MOST_STEPS_SHOWN = 7


def two_halves(telling: Telling) -> Iterator[Line]:
    yield Line("d(v) is the sum of the duals around the vertex v, and D is the largest d(v).")
    yield formula(f"{_bound_text(telling)} ≤ optimum  (link 1)")
    yield formula(f"{_objective(telling)} ≤ 2 (Σ y − D)  (links 2 to 8)")


def links(telling: Telling, shown: MoatRun) -> Iterator[Slide]:
    """The telling is of the tree that the proof is about. The run that is `shown` has the same moats."""
    count = forest.telling_count(telling)
    for slide in (*_bound(telling), _clock(telling)):
        yield _with_penalties_only(telling, slide)
    yield _comparison(telling, shown)
    yield from prizes.left_out(telling)
    yield from payment.payment(telling)
    yield from _one_step(telling, count)
    yield from forest.shrinking(telling, count)
    yield from _counting(telling, count)
    yield from _each_step(telling)
    yield _sum(telling, shown)


def _with_penalties_only(telling: Telling, slide: Slide) -> Slide:
    """The bound is about any solution, so its pictures do not say who is the root of ours, or who pays."""
    own = Notes({vertex: Note(text) for vertex, text in amounts(telling.run, telling.number).items()})

    def picture(done: float, sight: Sight | None) -> Scene:
        scene = slide.picture(done, sight)
        return scene.replacing(Notes, [own]) if scene.one(Notes) else scene

    return replace(slide, picture=picture)


def _objective(telling: Telling) -> str:
    return f"edges + {'halved ' * prizes.is_tour(telling)}penalties"


def _bound_text(telling: Telling) -> str:
    return "2 (Σ y − D)" if prizes.is_tour(telling) else "Σ y − D"


def _deepest(telling: Telling) -> float:
    """D, which is d(r)."""
    return fsum(telling.family.y[list(telling.family.chain(telling.run.root))])


def _tree_cost(run: MoatRun) -> float:
    """The edges that pruning keeps, and the penalties of the rest, which for a tour are halved."""
    kept = (event.link.cost for event in run.events if isinstance(event, e.EdgeDecided) and event.kept)
    paid = next(event.amount for event in run.events if isinstance(event, e.PenaltiesPaid))
    return fsum([*kept, paid / run.problem.crossings(run.case)])


def _root_lit(telling: Telling, meaning: str) -> tuple[Glow, Key]:
    root = telling.run.root
    return Glow.on([root], Tone.FOCUS), Key(Tone.FOCUS, f"{telling.run.case.name(root)}, {meaning}")


def _times(telling: Telling, epsilon: float, weight: int) -> str:
    return telling.added_up([epsilon], epsilon * weight, [weight])


def _bound(telling: Telling) -> Iterator[Slide]:
    index, scenery, twice = a_moat(telling), telling.scenery, prizes.is_tour(telling)
    lines: list[str | Line] = [
        "Take any solution, and any vertex v of it. Then take any set S that does not hold v.",
        f"If the solution reaches a vertex of S, it has crossed the moat of S{', twice' * twice}, on its way from v.",
        "If it does not, S lies wholly among the vertices that are left out, whose penalties it pays.",
        aside("A set that holds v may hold the whole solution, so its moat proves nothing."),
    ]
    caption = (
        f"A solution with a vertex outside {telling.tell.set(index)} either crosses its moat, "
        "or leaves that whole set out."
    )
    picture = scenery.moats(scenery.lit([index]), index)
    yield telling.slide("cross", BOUND, caption, lines, picture, (MOATS, lit_key(telling, index)))
    yield prizes.uncrossed_moats(telling)

    weight, deepest = 1 + twice, _deepest(telling)
    bound = weight * (telling.duals - deepest)
    worked = telling.number.equation([telling.duals, deepest], bound, lambda y, d: weight * (y - d))
    lines = [
        "No edge is overpaid, so the solution's edges cost at least the moats that they cross"
        f"{', twice over' * twice}. Its penalties cover the other moats that are not around v.",
        f"So it costs at least {'2 (Σ y − d(v))' if twice else 'Σ y − d(v)'}. "
        "We know no vertex of the best solution, but no d(v) is above D:",
        formula(f"{_bound_text(telling)} ≤ optimum"),
        Line(worked.written("2 × ({} − {})" if twice else "{} − {}") if worked else "", "holds"),
    ]
    caption = (
        f"No vertex has more duals around it than the vertex {telling.tell.instance.name(telling.run.root)}, with "
        f"D {telling.number.equals(deepest)}, so no solution costs less than {telling.number(bound)}."
    )
    glow, key = _root_lit(telling, "with the largest d(v)")
    yield telling.slide("bound", BOUND, caption, lines, scenery.moats([glow]), (MOATS, key))


def _clock(telling: Telling) -> Slide:
    epsilons = [growth.epsilon for growth in telling.proof.growths.values()]
    lines: list[str | Line] = [
        "Active sets are disjoint, so a step adds at most ε to any d(v).",
        "A tight edge has an end in an active set. So each active set holds one that was active before, "
        "and so on back to the start.",
        "One set is active at the end. So it holds a vertex r that has been in an active set all along, "
        "and has gained every ε:",
        formula("D = d(r) = the sum of all the ε"),
    ]
    caption = (
        f"Here r is the vertex {telling.tell.instance.name(telling.run.root)}, and the ε of all the steps add up to D: "
        f"{telling.added_up(epsilons, _deepest(telling))}."
    )
    glow, key = _root_lit(telling, "which is r")
    heading = BOUND[0], "1. D is the time that growth takes"
    return telling.slide("clock", heading, caption, lines, telling.scenery.moats([glow]), (MOATS, key))


def _comparison(telling: Telling, shown: MoatRun) -> Slide:
    ours, theirs = telling.number.apart(_tree_cost(shown), _tree_cost(telling.run))
    same = set(telling.proof.kept) == set(Proof(shown, shown.phases[0]).kept) and ours == theirs
    lines: list[str | Line] = [
        "The run keeps the best subtree of the added edges. So it is enough to find one subtree that is cheap.",
        "Take r for the root, and prune as with a given root, by the rule gw on the next slide. Call that tree T.",
        formula(f"the run's {_objective(telling)} ≤ those of T"),
        Line(f"{ours} ≤ {theirs}", "holds"),
        aside("From here on, the kept edges are those of T."),
    ]
    if same:
        caption = f"Here T is the run's own tree, and its {_objective(telling)} come to {theirs}."
    else:
        caption = (
            f"The {_objective(telling)} of T come to {theirs}, and those of the run's own tree to {ours}."
        )
    glow, key = _root_lit(telling, "the root of T")
    picture = telling.scenery.moats([glow, *telling.scenery.kept()], fade=0.3)
    heading = "Left out", "A tree to compare with"
    return telling.slide("comparison", heading, caption, lines, picture, (MOATS, KEPT, key))


def _one_step(telling: Telling, count: Count) -> Iterator[Slide]:
    epsilon, active, scenery = telling.proof.growths[count.step].epsilon, len(count.active), telling.scenery
    lines: list[str | Line] = [
        "The cost of T and Σ y − D both start at 0. We compare how fast they rise, step by step.",
        "In a step, each of the k active sets gets ε more, and so does D.",
        formula("Σ y − D rises by ε × (k − 1)"),
        aside("The thick edges are those that are kept in the end, although some had not been added yet."),
    ]
    caption = (
        f"In step {count.step} of the run, the y of {counted(active, 'active set')} rose by ε "
        f"{telling.number.equals(epsilon)}, which added {_times(telling, epsilon, active - 1)} to Σ y − D."
    )
    picture = scenery.growing(count.step, moving=True)
    yield telling.slide("step", payment.STEP, caption, lines, picture, (*SETS, KEPT))

    lines = [
        "Each set that grows pays ε more towards each kept edge that leaves it. "
        "One that is left out pays ε towards its penalty instead.",
        formula("the cost rises by ε × (the active sets' degrees + how many are left out)"),
        "So the cost rises at most twice as fast as Σ y − D, if we can show for every step that:",
        formula("the active sets' degrees + how many are left out ≤ 2k − 2"),
    ]
    caption = (
        f"Here the active sets' degrees, plus 1 for each that is left out, add up to {count.total}, "
        f"so the step added {_times(telling, epsilon, count.total)} to the cost with its penalties."
    )
    yield telling.slide("step-cost", payment.STEP, caption, lines, scenery.growing(count.step), (*SETS, KEPT))


def _counting(telling: Telling, count: Count) -> Iterator[Slide]:
    assert 1 not in count.inactive.values()
    lines: list[str | Line] = [
        "A leaf is a node with one edge. The set that holds r is always active, so each inactive set has given up.",
        *prizes.NO_SPENT_LEAF,
        formula("each inactive node has degree ≥ 2"),
    ]
    if count.inactive:
        caption = "Each inactive node has at least two edges: T passes through it, and never ends there."
    else:
        caption = "In this step no kept edge touches an inactive set; where one does, a second must lead on from it."
    yield telling.slide("leaves", forest.LEAVES, caption, lines, telling.scenery.forest(count), NODES)

    lines = [
        "Of the k active sets, j are left out and have no edge. The one that holds r is not among them.",
        "The other k − j form a tree with i inactive nodes, with degrees of 2(k − j + i) − 2 in all.",
        "The inactive ones take at least 2i, which leaves at most 2(k − j) − 2. Add 1 for each set that is left out:",
        formula("degrees + j ≤ 2k − 2"),
        aside(f"Here k = {len(count.active)}, j = {count.left_out} and i = {len(count.inactive)}."),
        telling.counted_up(count),
    ]
    caption = (
        "The count allows 2 for each active set but one, and a set that is left out needs only 1: "
        f"here {count.total} for {counted(len(count.active), 'set')}."
    )
    picture = telling.scenery.forest(count, degrees=True)
    yield telling.slide("count", forest.COUNT, caption, lines, picture, NODES)


def _each_step(telling: Telling) -> Iterator[Slide]:
    """Where they are few, each step's own picture, with a table that grows."""
    growths, rows = telling.proof.growths, list[str]()
    if not 1 < len(growths) <= _MOST_STEPS_SHOWN:
        return
    for place, (step, growth) in enumerate(growths.items(), start=1):
        count = telling.proof.count(step)
        row = f"Step {step}: {telling.counted_up(count).text}"
        caption = (
            f"The run's step {step} added {_times(telling, growth.epsilon, len(count.active) - 1)} to Σ y − D, "
            f"and {_times(telling, growth.epsilon, count.total)} to the cost."
        )
        lines: list[str | Line] = ["The count holds in every step of growth.", *rows, Line(row, "holds")]
        picture = telling.scenery.forest(count, degrees=True)
        yield telling.slide(f"each-{place}", forest.SUM, caption, lines, picture, NODES)
        rows.append(row)


def _sum(telling: Telling, shown: MoatRun) -> Slide:
    gained = telling.duals - _deepest(telling)
    lines: list[str | Line] = [
        "A step with k active sets adds ε × (k − 1) to Σ y − D, and at most ε × (2k − 2) to the cost of T.",
        "Both sums start at 0, so at the end T has:",
        formula(f"{_objective(telling)} ≤ 2 (Σ y − D)"),
        telling.within(_tree_cost(telling.run), Fraction(2), "2 × ", gained),
        "The run's own tree is no dearer:",
        telling.within(_tree_cost(shown), Fraction(2), "2 × ", gained),
    ]
    caption = "In every step the cost rises at most twice as fast as Σ y − D, so it ends within that factor."
    picture = telling.scenery.moats(telling.scenery.kept(), fade=0.3)
    return telling.slide("sum", forest.SUM, caption, lines, picture)
