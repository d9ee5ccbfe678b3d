"""Pseudocode, for each algorithm."""

from engine.runs.problem import Line

_RETURN = Line("return S", rule="return")
LINES = {
    "treewidth": (
        Line("find a tree of bags, by least fill-in", rule="start"),
        Line("for each bag, children first:"),
        Line("for each state, and each budget:", 1, "bag"),
        Line("add the children's best counts", 2, "bag"),
        Line("forget its vertex, at best: removed,", 1, "bag"),
        Line("in a class, or its own class (+ 1)", 2, "bag"),
        Line("S ← the root's best, traced back", rule="choose"),
        _RETURN,
    ),
    "interval": (
        Line("list the maximal cliques in order", rule="start"),
        Line("for each separator j, left to right:"),
        Line("try each earlier one i, or none", 1, "separator"),
        Line("pay for the vertices that i lacks", 2, "separator"),
        Line("+ 1 if an interval lies between", 2, "separator"),
        Line("S ← the best chain, traced back", rule="choose"),
        _RETURN,
    ),
    "layers": (
        Line("draw the graph without crossings", rule="start"),
        Line("peel off outer faces, as layers", rule="peel"),
        Line("for each shift j = 1, …, w:"),
        Line("forbid the layers j, j + w, …", 1, "forbid"),
        Line("contract each connected part", 1, "forbid"),
        Line("cut the rest exactly, by bags", 1, "shift"),
        Line("S ← the best shift's cut", rule="choose"),
        _RETURN,
    ),
    "greedy": (
        Line("S ← ∅", rule="start"),
        Line("repeat:"),
        Line("v ← a vertex of least degree above 0", 1),
        Line("stop unless v's neighbours fit", 1, "stop"),
        Line("remove them, and add them to S", 1, "isolate"),
        _RETURN,
    ),
}
