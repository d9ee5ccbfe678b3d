"""What the best shift is worth: the optimum if the period is above the budget, and else a little less."""

from collections.abc import Iterator

from animations.methods.cuts.picture.layers import LayerPicture
from animations.methods.cuts.proof.common import claim, conclusion, degrees, slide
from animations.scenes.arguments import Line
from animations.scenes.slides import Slide
from engine.basics.wording import count
from engine.methods.cuts.algorithm.shifting import shifting_bound
from engine.methods.cuts.graph import components, pieces


def slides(picture: LayerPicture) -> list[Slide]:
    run = picture.run
    w, s = run.period, run.budget
    is_exact = w > s or w > len(picture.layers)
    if is_exact:
        caption, argument = (
            "Some shift forbids no vertex of an optimal cut, so the best shift is optimal.",
            [_missed(picture)],
        )
    elif w >= 3:
        caption = "The best shift loses at most (2 OPT + s − 4) / w components."
        argument = [*_by_euler(picture), degrees(picture)]
    else:
        caption = "With period 2 shifting proves nothing, so the only upper bound comes from the degrees."
        argument = [degrees(picture)]
    ending = "The best shift's cut is within the budget"
    ending += (
        ", and no cut leaves more." if is_exact else ", and the least of the bounds holds for every cut."
    )
    return [
        claim(
            picture,
            caption,
            f"The period is w = {w:,}. Shift j forbids the layers j, j + w, j + 2w and so on.",
        ),
        _contracted(picture),
        *argument,
        conclusion(picture, ending),
    ]


def _contracted(picture: LayerPicture) -> Slide:
    widest = max(result.width for result in picture.results)
    shift = max(picture.shifts, key=lambda each: (len(each.groups), sum(map(len, each.groups))))
    return slide(
        "contract",
        "One shift",
        "Each shift finds the best of all the cuts that avoid its forbidden layers.",
        picture.forbidding(shift.shift),
        "Two forbidden neighbours both stay, in one component. So contracting their edge changes no count.",
        "Parts of a layer that no forbidden path joins may yet be cut apart, so each becomes a vertex of its own.",
        "The bags then solve what is left exactly. Contracted rings split it into bands of few layers, "
        "so its treewidth depends on w and not on n.",
        Line(f"Here the widest shift has bags of width {widest}.", "aside"),
    )


def _missed(picture: LayerPicture) -> Slide:
    run, cut = picture.run, set(picture.run.cut)
    free = next(shift.shift for shift in picture.shifts if cut.isdisjoint(picture.forbidden(shift.shift)))
    if run.period > run.budget:
        reason = [
            Line(
                "Each vertex is forbidden in exactly one of the w shifts, and an optimal cut has at most s vertices."
            ),
            Line(f"w > s:  {run.period} > {run.budget}", "holds"),
        ]
    else:
        layers = count(len(picture.layers), "layer")
        reason = [
            Line(f"The graph has only {layers}, fewer than w, so the last shift forbids nothing at all.")
        ]
    return slide(
        "missed",
        "A free shift",
        f"Some shift must allow all of an optimal cut, as shift {free} does here.",
        picture.within(free, run.cut),
        *reason,
        "So some shift allows that whole cut, and finds one that is as good.",
    )


def _by_euler(picture: LayerPicture) -> Iterator[Slide]:
    run, cut = picture.run, set(picture.run.cut)
    w, s, best = run.period, run.budget, int(run.cost)
    shift = max(picture.shifts, key=lambda each: len(cut.intersection(picture.forbidden(each.shift)))).shift
    yield slide(
        "loss",
        "Putting back",
        "A shift can use an optimal cut without its forbidden vertices, and loses only the components that these join.",
        picture.within(shift, cut.difference(picture.forbidden(shift))),
        "Take an optimal cut. Split its vertices into groups: those that one shift forbids, and that are connected.",
        "Put back a group that touches d components. They become one, so at most d − 1 are lost.",
        Line("the loss of all w shifts together ≤ the sum of (d − 1), over all g ≤ s groups", "formula"),
        Line(f"The picture does this to the run's own cut, for shift {shift}.", "aside"),
    )
    yield slide(
        "euler",
        "Euler",
        "The groups and the components form a planar bipartite graph, which has few edges.",
        picture.of_cut(run.cut),
        "Shrink each group and each component to a point, and keep one edge wherever a group touches a component.",
        "This graph is simple, planar and bipartite, so by Euler's formula:",
        Line("the sum of d ≤ 2(OPT + g) − 4", "formula"),
        "Take 1 off for each group, and use g ≤ s:",
        Line("the whole loss ≤ 2 OPT + s − 4", "formula"),
        Line("With fewer than three points nothing is lost, and the last bound holds too.", "aside"),
        *_own_count(picture),
    )
    bound = shifting_bound(best, w, s)
    quotient = f"< {bound + 1}" if (w * best + s - 4) % (w - 2) else f"= {bound}"
    yield slide(
        "average",
        "The best shift",
        f"The best shift loses no more than the average, so the optimum is at most {bound:,}.",
        picture.of_cut(run.cut),
        Line("w × best ≥ w × OPT − (2 OPT + s − 4)", "formula"),
        Line("OPT ≤ (w × best + s − 4) / (w − 2)", "formula"),
        "OPT is a whole number, so the quotient may be rounded down.",
        Line(f"({w} × {best} + {s} − 4) / ({w} − 2) {quotient}", "holds"),
    )


def _own_count(picture: LayerPicture) -> Iterator[Line]:
    """The optimal cut is not known, but Euler's formula holds for the run's cut too."""
    graph, cut = picture.graph, set(picture.run.cut)
    parts = components(graph, cut)
    part_of = {vertex: number for number, part in enumerate(parts) for vertex in part}
    forbidden = (cut.intersection(picture.forbidden(each.shift)) for each in picture.shifts)
    groups = [group for vertices in forbidden for group in pieces(graph, vertices)]
    touches = sum(len({part_of[v] for member in group for v in graph[member] - cut}) for group in groups)
    if len(parts) + len(groups) >= 3:
        yield Line(f"For the run's own cut, {touches} ≤ 2 × ({len(parts)} + {len(groups)}) − 4", "holds")
