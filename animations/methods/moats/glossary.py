"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Active set": "A smallest set that still needs an edge. Only active sets raise their duals.",
    "Deficiency": "How many more edges must leave a set: what it needs, less what it has.",
    "Degree of a set": "How many kept edges have exactly one end in it.",
    "δ(S)": "The edges with exactly one end in S.",
    "Dual, y(S)": "The amount that the set S charges every edge that leaves it. It is the width of the moat.",
    "ε": "How much all the active duals rise in one step.",
    "F": "The edges that have been bought and not yet deleted.",
    "Laminar": "Any two of the sets are disjoint, or one holds the other.",
    "Moat": "The band around a set, as wide as its dual.",
    "Penalty, π": "What it costs to leave a vertex out. It also limits the moats within any set.",
    "Phase": "One round of growth and deletion, which gives each set of the largest deficiency one more edge.",
    "Proper function": "It gives a set and its complement the same value, and no disjoint union more than both parts.",
    "Shortcut": "An edge that replaces a path between its ends. By the triangle inequality it costs no more.",
    "Slack": "What an edge still lacks: its cost, less the duals of the sets that it leaves.",
    "Tight": "An edge with no slack. Only tight edges are bought.",
    "Uncrossable function": "If A and B need an edge, then so do A ∩ B and A ∪ B, or else A − B and B − A.",
    "Violated set": "A set that needs more edges leaving it than it has.",
    "Witness": "The set that decides an edge: one that would be violated without it, if it is kept.",
}
CREDIT = (
    "The algorithms follow David P. Williamson, <i>On the Design of Approximation Algorithms for a Class "
    "of Graph Problems</i> (MIT, 1993). Moats are due to Jünger and Pulleyblank, and strong pruning to "
    "Johnson, Minkoff and Phillips. The fast loop follows Hegde, Indyk and Schmidt."
)
