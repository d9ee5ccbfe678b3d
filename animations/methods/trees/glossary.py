"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Cover time": "How far a walk has gone when a group first has as many members as it needs.",
    "Sample": (
        "A random subtree of a fractional tree. From the root down, each edge is drawn with chance z / "
        "z(edge above)."
    ),
    "Stretch D": "The largest ratio of an edge's way through the spanning tree to its own cost. On a tree it is 1.",
    "Violated cut": "A row of the linear program that the fractional tree does not meet yet, and that is added to it.",
}
CREDIT = "Group trees follow Ruben van der Zwaan's thesis, and their samples Konjevod, Ravi and Srinivasan."
