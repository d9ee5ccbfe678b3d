"""Why stretching loses a factor 2, and the α-points a further 6.2 in expectation."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, pairwise
from math import exp

from animations.methods.orders.phrases import NUMBER, is_, summed
from animations.methods.orders.picture import charts
from animations.methods.orders.picture.schedule import SchedulePicture
from animations.methods.orders.proof.staging import aside, conclusion, formula, holds, slide
from animations.scenes.groups import BOUND, group_name
from animations.scenes.plots import Axis, Block, Curve, Ink, Mark, Plot, Spot
from animations.scenes.slides import Slide
from engine.methods.orders import events as e
from engine.methods.orders.algorithm.alpha_points import BOOST, ECHO
from engine.methods.orders.pieces import HAIR
from engine.methods.orders.run import OrderRun


def slides(picture: SchedulePicture) -> list[Slide]:
    run, last = picture.run, picture.tell.replay.last
    area = charts.uncovered(run, picture.times, len(run.members), charts.lp_left(run))
    if run.guarantee:
        caption = "The schedule costs at most twice the value of the configuration LP."
        plan = "The LP is a lower bound. A random λ loses a factor 2 on average, so the best λ loses no more."
        claim = slide(
            picture, "claim", "The claim", last, caption, formula("cost ≤ 2 × LP ≤ 2 × optimum"), plan
        )
        return [
            claim,
            *_stretching(picture),
            conclusion(picture, area, formula("cost ≤ 2 × LP ≤ 2 × optimum")),
        ]
    chain = formula("expected cost ≤ 6.2 × schedule ≤ 12.4 × LP ≤ 12.4 × optimum")
    caption = "Averaged over the draws of α, the order costs at most 12.4 times the optimum."
    plan = "Stretching turns the LP into a preemptive schedule, and the pins turn that into an order."
    luck = aside("A single run has no guarantee, but its own ratio is certified by the LP.")
    claim = slide(picture, "claim", "The claim", last, caption, chain, plan)
    return [claim, *_stretching(picture), *_pinning(picture), conclusion(picture, area, chain, luck)]


def _slot_at(weights: tuple[Fraction, ...], share: Fraction) -> int:
    """C(λ): the slot by which the LP has covered this share of a group."""
    return next(slot for slot, covered in enumerate(accumulate(weights), start=1) if covered >= share - HAIR)


def _stretching(picture: SchedulePicture) -> Iterator[Slide]:
    run, tell = picture.run, picture.tell
    assert run.relaxation
    weights = run.relaxation.weights
    costs = [float(sum(slot * share for slot, share in enumerate(own, start=1))) for own in weights]
    yield slide(
        picture,
        "bound",
        "The LP is a lower bound",
        charts.heat_map(run),
        f"The groups' cover times in the LP add up to {summed(costs, run.lower_bound)}.",
        "A configuration gives each member of a group its own slot, and so covers the group in some slot. "
        "In the LP, each group is a mixture of configurations, and all mixtures agree with one table x.",
        "An order is such a solution. So is a preemptive schedule, once cut into slots, at no more than its cost.",
        formula("LP ≤ optimum"),
        aside("The preemptive case is Theorem 4.2 of van der Zwaan's thesis, and is not proved here."),
    )
    group = max(range(len(weights)), key=lambda each: sum(map(bool, weights[each])))
    yield slide(
        picture,
        "shares",
        "Cover times by shares",
        _quantiles(run, group),
        f"For {group_name(group)}, the area under C(λ) is its cover time in the LP, {NUMBER(costs[group])}.",
        "Sort a group's configurations by the slot in which they cover it. Let C(λ) be the slot by which a "
        "share λ of them have done so.",
        formula("∫ C(λ) dλ = the group's cover time in the LP"),
    )
    closed = [step for step, event in enumerate(run.events) if isinstance(event, e.Closed)]
    best = min(tell.tries[1:] or tell.tries, key=lambda each: each.total)
    bars = charts.time_bars(
        run, "The schedule for λ = 1", {"": charts.at_rest(best.pieces)}, len(run.members)
    )
    limit = float(sum(_slot_at(own, best.share) for own in weights) / best.share)
    cost, most = NUMBER.apart(best.total, limit)
    yield slide(
        picture,
        "stretch",
        "Stretched, it covers by C(λ)/λ",
        picture.stretching(closed[tell.tries.index(best) - 1]) if closed else bars,
        f"For λ {is_(best.share)}, the schedule costs {cost}, and the sum of all C(λ)/λ is {most}.",
        "Take the first share λ of a group's configurations. By time C(λ), they have run λ × its need, and "
        "at most λ of any one member.",
        "Stretched by 1/λ, that is its whole need by time C(λ)/λ, with at most 1 of any member. So "
        "trimming spares enough, and closing the gaps delays nothing.",
        formula("cover time ≤ C(λ)/λ"),
    )
    cheapest, bound = NUMBER.apart(min(each.total for each in tell.tries), run.lower_bound)
    yield slide(
        picture,
        "average",
        "Some λ loses at most 2",
        _limits(picture),
        "Each dot is a schedule that was tried, and the lowest is at most twice the LP's value.",
        "Draw λ from (0, 1] with density 2λ. A group's expected cover time is then at most",
        formula("∫ (C(λ)/λ) 2λ dλ = 2 × its cover time in the LP"),
        "So for some λ, the sum of all C(λ)/λ is at most 2 × LP. That sum falls until some C jumps, so "
        "only those λ need be tried.",
        holds(f"{cheapest} ≤ 2 × {bound}"),
    )


def _share_axis(shares: list[Fraction]) -> Axis:
    return Axis("λ", 0, 1, ((0, "0"), *((float(share), is_(share)[2:]) for share in sorted(shares))))


def _quantiles(run: OrderRun, group: int) -> Plot:
    assert run.relaxation
    ends = [*accumulate(run.relaxation.weights[group], initial=Fraction(0))]
    blocks = [
        Block(float(low), float(high), 0, slot, Ink.ACCENT, 0.3, f"slot {slot}", True)
        for slot, (low, high) in enumerate(pairwise(ends), start=1)
        if high > low
    ]
    slots = Axis.up_to("C(λ)", len(run.members), whole=True)
    return Plot(f"When the LP covers {group_name(group)}", _share_axis([*{*ends} - {0}]), slots, (*blocks,))


def _limits(picture: SchedulePicture) -> Plot:
    run, tries = picture.run, picture.tell.tries
    assert run.relaxation
    shares, twice = sorted(each.share for each in tries), 2 * run.lower_bound
    top, limit, dot = 1.5 * twice, Curve((), Ink.MAIN), Spot(0, 0, Ink.ACCENT, size=1.3)
    marks: list[Mark] = [BOUND._replace(points=((0, twice), (1, twice)), fill=0)]
    for low, high in pairwise([Fraction(0), *shares]):
        slots = sum(_slot_at(own, high) for own in run.relaxation.weights)
        if (start := max(float(low), slots / top)) < high:
            places = (start + (float(high) - start) * part / 20 for part in range(21))
            marks.append(limit._replace(points=tuple((share, slots / share) for share in places)))
    marks += [dot._replace(x=float(each.share), y=each.total) for each in tries]
    keys = (limit, "Σ C(λ)/λ"), (dot, "a schedule's cost"), (BOUND._replace(fill=0), "2 × LP")
    return Plot(
        "What each λ may cost, and does", _share_axis(shares), Axis.up_to("cost", top), (*marks,), keys
    )


def miss_chance(echoes: int) -> float:
    """Lemma 4.17: that a group is short of pins at 1.4ⁱ times its cover time in the schedule, at most."""
    mean = BOOST * (1 + ECHO * echoes)  # Pins to expect for each one that is missing.
    one, two = exp(-mean), exp(-2 * mean) + 2 * mean * exp(1 - 2 * mean)
    return max(one, two, exp(-1.5 * mean * (1 - 1 / mean) ** 2))


def _pinning(picture: SchedulePicture) -> Iterator[Slide]:
    tell, pins = picture.tell, [*picture.tell.pins.values()]
    yield slide(
        picture,
        "crowd",
        "Few pins come early",
        charts.pins(tell, pins[1:], pins[0]),
        "A vertex is pinned by time t just when its α lies under its curve, so the curve's height, up to "
        "1, is the chance of that.",
        "By time t the schedule has run t in all, and its i-th echo, X(t/1.4ⁱ), has run t/1.4ⁱ. So the "
        "heights of all curves "
        "add up to at most",
        formula("2.65 (1 + 0.22/0.4) t = 4.1075 t"),
        "That bounds the expected number of pins up to time t.",
    )
    blocks = [
        Block(i + 0.1, i + 0.9, 0, miss_chance(i), text=f"{miss_chance(i):.3f}", rim=True) for i in range(6)
    ]
    echoes = Axis.of_names("i", [*"012345"])
    yield slide(
        picture,
        "late",
        "A group's pins are seldom late",
        Plot("The chance of too few pins by 1.4ⁱ C, at most", echoes, Axis.up_to("p(i)", 0.25), (*blocks,)),
        "The chance that a group still lacks pins falls faster than the waiting time grows.",
        "Let the schedule cover a group at time C. By 1.4ⁱ C, it and i echoes have each run the group's need.",
        "Leave out the members that are sure to be pinned by then. For each pin still missing, 2.65 (1 + "
        "0.22 i) are expected, and they are independent. So Chernoff's bound, or a direct count for one or "
        "two, gives p(i).",
        formula("E[time of its last needed pin] ≤ (1 + 0.4 Σ 1.4ⁱ p(i)) C ≤ 1.25 C"),
        aside("The three cases are worked out in Lemma 4.17 of the thesis."),
    )
    kept = NUMBER(min(each.total for each in tell.tries))
    yield slide(
        picture,
        "position",
        "From pins to positions",
        charts.pins(tell, pins, None),
        f"The schedule costs {kept}, and with this seed the order costs {picture.run.cost:.0f}.",
        "A group's position is its need, plus the vertices outside it that are pinned before its last needed pin.",
        "Their α are independent of its own, so in expectation they are at most 4.1075 × 1.25 C. And its "
        "need is at most C.",
        formula("E[position] ≤ (4.1075 × 1.25 + 1) C ≤ 6.2 C"),
    )
