"""Puts the links of the proof in order, for each kind of problem, and adds the first and the last."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.proof import bound, forest, payment, phases, prizes, rootless, witness
from animations.methods.moats.proof.telling import KEPT, NODES, SETS, Telling, aside, formula
from animations.scenes.arguments import Line
from animations.scenes.numbers import at_most
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from engine.basics.wording import count as counted
from engine.instances.instance import total_cost
from engine.methods.moats import events as e
from engine.methods.moats.proof import Count, Proof
from engine.methods.moats.run import MoatRun, Phase

_MOST_STEPS_SHOWN = 7
_ELSEWHERE = {
    "special": "This run deletes only special edges. That is enough for the count, by a longer argument "
    "(Williamson, §4.1.3). Choose Deletion: reverse to see the short one.",
    "cuts": "With vertex cuts the witnesses can be uncrossed for k = 2 (Williamson, §7.5), much as without them. "
    "For larger k the count can fail.",
}
_SINCE = {
    **dict.fromkeys(("proper", "penalties"), ", since an edge is added only at an active set"),
    "uncrossable": ", since it was violated before too",
}
_ONE_PHASE = "The guarantee allows for several phases. This run needs only one, which loses at most 2."
_REWIRINGS = {
    e.EdgesDoubled: "Doubling the edges doubles their cost, and lets a walk go round each tree.",
    e.EdgesShortcut: "A shortcut costs no more than the path that it replaces, by the triangle inequality.",
    e.TourCut: "Cutting a tour into paths only drops edges. "
    "For paths of exactly k vertices, the best of the k ways saves at least 1/k of it.",
    e.PathsClosed: "Closing a path into a cycle at most doubles its cost.",
}


def slides(shown: Storyboard, board: Storyboard, moats: Mapping[Phase, Moats]) -> list[Slide]:
    """`board` has the run that the proof is about, which differs from the one `shown` only after strong pruning."""
    run = board.run
    assert isinstance(run, MoatRun) and isinstance(shown.run, MoatRun)
    tellings = [Telling(board, moats[phase], Proof(run, phase)) for phase in run.phases if phase.number]
    main = max(
        tellings[::-1], key=lambda each: (bool(each.counted), min(len(each.proof.growths), 3)), default=None
    )
    if main is None:
        return [_claim(shown, None), _conclusion(shown, None)]
    if not main.counted:
        middle = [bound.nothing_to_pay(main)]
    elif len(run.phases) > 1:
        middle = [
            *phases.beginning(main),
            *phases.each_phase(tellings),
            *phases.bounds(tellings, main),
            *_factor_two(main),
        ]
        middle += phases.total(tellings, main) if shown.run.guarantee is not None else ()
    elif run.rootless:
        middle = [*rootless.links(main, shown.run)]
    elif main.proof.reason == "penalties":
        middle = [*prizes.bound(main), *prizes.left_out(main), *_factor_two(main)]
    else:
        middle = [*bound.bound(main), *_factor_two(main)]
    first, last = _claim(shown, main), _conclusion(shown, main)
    if len(run.phases) > 2:
        first, last = phases.without_moats(first), phases.without_moats(last)
    return [first, *middle, last]


def _factor_two(telling: Telling) -> Iterator[Slide]:
    """Links 2 to 8."""
    reason, in_reverse = telling.proof.reason, telling.run.case.params.get("deletion") == "reverse"
    by_witnesses = reason == "uncrossable" and in_reverse
    count = witness.telling_count(telling) if by_witnesses else forest.telling_count(telling)
    yield from payment.payment(telling)
    if reason == "penalties":
        yield prizes.not_three(telling)
    yield from payment.one_step(telling, count)
    if by_witnesses:
        freeze, *others = witness.witnesses(telling, count)
        yield from (freeze, *phases.why_uncrossable(telling), *others)
    elif reason in ("proper", "penalties", "monotone"):
        yield from forest.shrinking(telling, count)
        if reason == "proper":
            yield from (*forest.proper_leaves(telling, count), forest.counting(telling, count))
        else:
            yield from (prizes.counting if reason == "penalties" else forest.monotone)(telling, count)
    else:
        yield _only_checked(telling, count)
    if telling.run.guarantee is not None:
        yield from _other_steps(telling, count, as_forests=reason in ("proper", "penalties", "monotone"))
        yield _sum(telling)


def _only_checked(telling: Telling, count: Count) -> Slide:
    why = _ELSEWHERE.get(
        telling.proof.reason,
        "Our proof of the count for this problem uses deletion in reverse order, which this run did not do. "
        "Choose Deletion: reverse to see it.",
    )
    verdict = "holds" if count.total <= count.limit else "fails"
    caption = (
        f"In step {count.step} the count {verdict}, with degrees of {count.total} for "
        f"{counted(len(count.active), 'active set')}."
    )
    picture = telling.scenery.growing(count.step)
    return telling.slide(
        "count", forest.COUNT, caption, [why, telling.counted_up(count)], picture, (*SETS, KEPT)
    )


def _other_steps(telling: Telling, shown: Count, as_forests: bool) -> Iterator[Slide]:
    """Where they are few, each step's own picture, with a table that grows."""
    proof, rows = telling.proof, list[str | Line]()
    for place, step in enumerate(
        proof.growths if 1 < len(proof.growths) <= _MOST_STEPS_SHOWN else (), start=1
    ):
        count, epsilon = proof.count(step), proof.growths[step].epsilon
        rows.append(f"Step {step}: {telling.counted_up(count).text}")
        gains = (
            telling.added_up([epsilon], epsilon * weight, [weight])
            for weight in (len(count.active), count.total)
        )
        caption = "The run's step {}{} added {} to Σ y, and {} to the cost.".format(
            step, ", again," * (step == shown.step), *gains
        )
        picture = telling.scenery.forest(count, degrees=True) if as_forests else telling.scenery.growing(step)
        lines = ["The count holds in every step of growth.", *rows[:-1], Line(str(rows[-1]), "holds")]
        yield telling.slide(
            f"each-{place}", forest.SUM, caption, lines, picture, NODES if as_forests else (*SETS, KEPT)
        )


def _sum(telling: Telling) -> Slide:
    slack, most, with_penalties = (
        telling.proof.slack,
        telling.most_active,
        telling.proof.reason == "penalties",
    )
    cost, what = (
        telling.cost + (prizes.penalties(telling) if with_penalties else 0.0),
        f"edges + {'halved ' * prizes.is_tour(telling)}penalties" if with_penalties else telling.what,
    )
    lines: list[str | Line] = [
        f"A step with k active sets adds ε × k to Σ y, and at most ε × (2k{telling.less}) to the cost."
        + f" That is {telling.factor('k')} times as much." * bool(slack),
        f"Active sets are disjoint, and each new one holds an earlier one{_SINCE.get(telling.proof.reason, '')}. "
        f"So k never passes ℓ, its value in the first step of growth. Here ℓ = {most}." * bool(slack),
        "Both sums start at 0, so at the end:",
        formula(f"{what} ≤ {telling.factor()} Σ y"),
        telling.within(cost, 2 - Fraction(slack, most), f"{telling.factor(most)} × ", telling.duals),
    ]
    caption = (
        f"In every step the cost rises at most {at_most(2 - slack / most)} times as fast as Σ y, "
        "so it ends within that factor."
    )
    return telling.slide(
        "sum", forest.SUM, caption, lines, telling.scenery.moats(telling.scenery.kept(), fade=0.3)
    )


def _claim(board: Storyboard, telling: Telling | None) -> Slide:
    run, lines = board.run, [Line(board.problem.statement)]
    if run.guarantee is None:
        caption = "This run has no guarantee; we follow the proof to see how far it gets."
    else:
        caption = (
            f"The claim: this solution, of cost {board.number(run.cost)}, "
            f"is at most {at_most(run.guarantee)} times as dear as the best."
        )
    lines.append(
        Line(
            "The optimum is the cost of the best solution. We never find it. We compare it, "
            "and our own cost, with the moats."
        )
    )
    idle = telling is not None and bool(telling.family.y[~telling.family.counts].any())
    which = ", over the sets that need an edge" * idle
    lines.append(
        Line(f"Each set S has a number y(S), its dual, drawn as a moat around it. Σ y is their sum{which}.")
    )
    if telling and telling.run.rootless:
        return board.slide("claim", "The claim", caption, [*lines, *rootless.two_halves(telling)], board.last)
    if telling and len(telling.run.phases) > 2:
        lines += [
            formula("a phase's Σ y is at most a share of the optimum"),
            formula("a phase's cost ≤ 2 Σ y"),
        ]
    else:
        lines += _two_halves(telling) if telling else ()
    if run.case.params.get("pruning") == "strong":
        lines.append(
            aside(
                "The proof is for the pruning gw. Strong pruning finds a tree that is no dearer with its "
                "penalties, so the same bound holds."
            )
        )
    return board.slide("claim", "The claim", caption, lines, board.last)


def _two_halves(telling: Telling) -> Iterator[Line]:
    run, what = telling.run, telling.what
    if run.problem.has_penalties:
        what = f"edges + {'halved ' * prizes.is_tour(telling)}penalties"
    yield formula(f"Σ y ≤ optimum{' with this root' * (run.cases_tried > 1)}  (link 1)")
    yield formula(f"{what} ≤ 2 Σ y  (links 2 to 8)")
    if _is_one_of_several_phases(telling):
        yield aside(_ONE_PHASE)


def _is_one_of_several_phases(telling: Telling) -> bool:
    return len(telling.run.phases) == 2 and (telling.run.guarantee or 0) > 2


def _conclusion(board: Storyboard, telling: Telling | None) -> Slide:
    run, lines = board.run, list[Line]()
    kinds = {type(event) for event in run.events}
    lines += [Line(text) for kind, text in _REWIRINGS.items() if kind in kinds]
    shortcuts = (event for event in run.events if isinstance(event, e.EdgesShortcut))
    if any(total_cost(each.added) > total_cost(each.removed) * (1 + 1e-9) for each in shortcuts):
        lines.append(Line("These costs break the triangle inequality, and here a shortcut did cost more."))
    if telling and _is_one_of_several_phases(telling):
        lines.append(Line(_ONE_PHASE))
    if telling and prizes.is_tour(telling):
        lines.append(Line("The lower bound is doubled too, since every cycle crosses each moat twice."))
    if telling and len(telling.run.phases) > 2:
        lines.append(Line(phases.lower_bound(telling)))
    if run.cases_tried > 1:
        lines.append(
            Line(
                "Every root was tried. The same holds for the best solution's root, "
                "and the run shown is no dearer than that root's."
            )
        )
    if run.guarantee is None:
        lines.append(
            Line(
                "The lower bound holds all the same. So this run's own ratio is proved, "
                "but nothing about other instances."
            )
        )
    elif telling:
        lines.append(
            formula(f"cost ≤ {at_most(run.guarantee)} × lower bound ≤ {at_most(run.guarantee)} × optimum")
        )
        if len(telling.run.phases) == 1 and not telling.run.rootless:
            text = run.problem.guarantee_text
            most = "n − 1, since the root is never active" if run.problem.has_penalties else "n"
            vertices = f" With n vertices, ℓ is at most {most}." * bool(re.search(r"\bn\b", text))
            lines.append(aside(f"This problem's guarantee is {text}.{vertices}"))
    return board.slide(
        "conclusion",
        "Done",
        board.caption(board.last),
        lines or [Line("No edge had to be added.")],
        board.last,
    )
