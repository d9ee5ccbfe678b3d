"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Crossing": "In path trading, an edge between the two systems. It is free, and each request uses exactly one.",
    "Dominated": "A pair of costs is dominated if another is lower for one system and no higher for the other.",
    "Hot-potato routing": "Each system hands its requests over at the nearest crossing, whatever that costs the other.",
    "Pareto frontier": "The pairs of costs, one for each system, that some routing has and no routing dominates.",
}
CREDIT = "Path trading follows André Berger, Heiko Röglin and Ruben van der Zwaan."
