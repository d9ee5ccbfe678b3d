"""Arc-disjoint paths between given ends."""

from engine.methods.arcs.problems._augmentation import augmentation

PROBLEM = augmentation(
    name="st-edge-augmentation",
    title="S–T arc connectivity",
    order=420,
    statement=(
        "Add the fewest arcs from sources to targets so that k paths with no arc in common lead from "
        "each source to each target."
    ),
    need=(
        "X|Y splits the vertices in two, with a source in X and a target in Y. It needs k new arcs, "
        "less the old arcs from X to Y."
    ),
    has_gates=False,
    has_ends=True,
)
