"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Bag": (
        "A set of vertices in a tree decomposition. Every edge lies in a bag, and the bags that hold a vertex are "
        "connected in the tree. The width is the size of the largest, less 1."
    ),
    "Finished component": "One whose vertices are all forgotten: no later bag holds any of them.",
    "Layer": (
        "In a plane graph, the vertices on the outer face once the earlier layers are taken away. "
        "Each component is peeled on its own."
    ),
    "Separator": "In an interval graph, what two consecutive maximal cliques share: the intervals across the gap.",
    "Shift": "One of the w ways to forbid every w-th layer. No forbidden vertex may be removed.",
    "State": "Of a bag: which of its vertices are removed, and which of the others will share a component.",
}
CREDIT = "Vertex cuts follow A. Berger, A. Grigoriev and R. van der Zwaan."
