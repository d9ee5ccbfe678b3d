"""Every vertex is both source and target."""

from engine.methods.arcs.problems._augmentation import augmentation

PROBLEM = augmentation(
    name="edge-connectivity-augmentation",
    title="Arc connectivity",
    order=410,
    statement="Add the fewest arcs so that k paths with no arc in common lead from each vertex to each other.",
    need="X|Y splits the vertices in two. It needs k new arcs, less the old arcs from X to Y.",
    has_gates=False,
    has_ends=False,
)
