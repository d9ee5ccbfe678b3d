"""The problem that Végh and Benczúr work out in full. With k = 1 it makes a digraph strongly connected."""

from engine.methods.arcs.problems._augmentation import augmentation

PROBLEM = augmentation(
    name="vertex-connectivity-augmentation",
    title="Vertex connectivity",
    order=400,
    statement="Add the fewest arcs so that the digraph stays strongly connected when any k − 1 vertices fail.",
    need=(
        "If no old arc leads from X to Y, the pair X|Y needs k new arcs, less one for each gate: "
        "a vertex in neither set."
    ),
    has_gates=True,
    has_ends=False,
)
