"""Why a chain of separators gives the optimum."""

from animations.methods.cuts.picture.bars import BarPicture
from animations.methods.cuts.proof.common import MOST_TERMS, claim, conclusion, slide
from animations.scenes.arguments import Line
from animations.scenes.slides import Slide
from engine.basics.wording import count


def slides(picture: BarPicture) -> list[Slide]:
    run = picture.run
    first = claim(
        picture,
        "Some optimal cut is a union of separators, and the table tries every such union.",
        "Number the maximal cliques from the left. Separator j is what cliques j and j + 1 share: "
        "the intervals that cross the gap between them.",
    )
    if not run.gaps:
        return [
            first,
            conclusion(picture, "All the intervals share a point, so whatever stays is one component."),
        ]
    shown = picture.steps[run.chain[0] - 1] if len(run.chain) > 1 else picture.steps[0]
    return [
        first,
        slide(
            "gaps",
            "Gaps",
            "Between two neighbouring components lies a gap that only removed intervals cross.",
            picture.of_cut(run.cut),
            "A component's intervals cover one stretch of the line, so the components lie in order.",
            "Take two that are next to each other. One has its last end before the other has its first start.",
            "Somewhere between, an end is followed directly by a start. That is a separator, "
            "and all that crosses it is removed.",
        ),
        slide(
            "separators",
            "Separators suffice",
            "Keep one separator between each two components, and put back every other vertex: no component is lost.",
            picture.plain(shown.number, shown.members),
            "With those separators removed, no interval that stays crosses any of them.",
            "So the components are still apart, and the cut is no larger.",
            Line(
                "OPT = the most pieces, over chains of separators with at most s vertices in all", "formula"
            ),
        ),
        slide(
            "recurrence",
            "The table",
            "A separator pays only for its new vertices, and gains a piece only if one is there.",
            picture.at(run.chain[max(len(run.chain) - 2, 0)]),
            "An interval that is in separator j and in an earlier one is in all between. "
            "So only the last one chosen, i, matters.",
            Line("m(j, r) = the most, over i < j, of m(i, r − new vertices) + gain", "formula"),
            "The gain is 1 if an interval lies wholly between i and j, and 0 if not. "
            "Each gain holds a component of its own, so no entry is too high.",
            Line("The start and the end are empty separators, and m(start, r) = 0.", "aside"),
        ),
        conclusion(picture, "The entry of the end, with r = s, is OPT.", *_paid(picture)),
    ]


def _paid(picture: BarPicture) -> list[Line]:
    run, chain = picture.run, picture.run.chain[:-1]
    if not 1 < len(chain) <= MOST_TERMS:
        return [
            Line(
                f"The best chain has {count(len(chain), 'separator')}, with {count(len(run.cut), 'vertex')}."
            )
        ]
    members = [set(picture.steps[number - 1].members) for number in chain]
    added = (len(own - earlier) for own, earlier in zip(members, [set(), *members], strict=False))
    names = ", ".join(map(picture.line_name, chain))
    paid = f"{' + '.join(map(str, added))} = {len(run.cut)} ≤ {run.budget}"
    return [Line(f"The best chain is {names}. Its new vertices are within the budget:"), Line(paid, "holds")]
