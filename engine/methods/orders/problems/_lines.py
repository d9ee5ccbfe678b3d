"""Pseudocode."""

from engine.instances.instance import Instance
from engine.runs.problem import Line

STRETCHING = (
    Line("every group is uncovered", rule="start"),
    Line("x ← the configuration LP's optimum", rule="relax"),
    Line("lay x out in pieces, slot by slot", rule="lay"),
    Line("for each λ at which a cover time jumps:"),
    Line("stretch the pieces by 1/λ", 1, "stretch"),
    Line("stop each vertex once it has run 1", 1, "trim"),
    Line("close the gaps", 1, "close"),
    Line("keep the cheapest schedule", rule="cheapest"),
)
PREEMPTIVE = (*STRETCHING, Line("run its pieces in turn", rule="run"), Line("return it", rule="return"))
ROUNDING = (
    *STRETCHING,
    Line("for each vertex, draw α from (0, 1]", rule="pin"),
    Line("pin it where its curve reaches α", 1, "pin"),
    Line("sort the vertices by their pins", rule="sort"),
    Line("take them in turn, until all is covered", rule="place"),
    Line("return the order", rule="return"),
)


def by_scores(instance: Instance) -> tuple[Line, ...]:
    need = "original" if instance.params.get("method") == "naive" else "remaining"
    return (
        Line("the order is empty", rule="start"),
        Line("while some group is uncovered:"),
        Line("score(v) ← Σ over uncovered groups:", 1, "choose"),
        Line(f"useful new members / {need} need", 2, "choose"),
        Line("append the v with the best score", 1, "choose"),
        Line("return the order", rule="return"),
    )


ADAPTIVE = (
    Line("nothing is tested", rule="start"),
    Line("while more can still end:"),
    Line("score(v) ← E[Σ progress / what is lacking]", 1, "test"),
    Line("test the v with the best score / duration", 1, "test"),
    Line("see whether it says yes or no", 1, "reveal"),
    Line("charge what never ends the total duration", rule="stop"),
    Line("cost ← the mean over all branches", rule="average"),
    Line("bound ← the lines, over the whole tree", rule="bound"),
    Line("return the tree", rule="return"),
)
