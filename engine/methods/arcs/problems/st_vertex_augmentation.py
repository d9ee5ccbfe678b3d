"""Internally disjoint paths between given ends. Two parallel arcs are two such paths."""

from engine.methods.arcs.problems._augmentation import augmentation

PROBLEM = augmentation(
    name="st-vertex-augmentation",
    title="S–T vertex connectivity",
    order=430,
    statement=(
        "Add the fewest arcs from sources to targets so that k paths with no inner vertex in common lead "
        "from each source to each target."
    ),
    need=(
        "With a source in X and a target in Y, the pair X|Y needs k new arcs, "
        "less the old arcs from X to Y, and less one for each gate: a vertex in neither set."
    ),
    has_gates=True,
    has_ends=True,
)
