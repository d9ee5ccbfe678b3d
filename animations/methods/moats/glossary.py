"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Active set": (
        "A violated set with no violated set inside it. With phases, only the sets of the largest deficiency "
        "count as violated here. The duals of the active sets rise together, and only they add to the bound."
    ),
    "Complementary slackness": (
        "Each bought edge is tight, and each moat is crossed just once. Then the cost equals the bound. The method "
        "keeps the first condition, and relaxes the second to twice on average."
    ),
    "d(v)": (
        "The sum of the duals of the sets that hold v. In a single run without a root, the lower bound is the sum "
        "of all the duals, less the largest d(v)."
    ),
    "Deficiency": "What a set needs, less what it has, in edges or in capacity.",
    "Degree of a set": "How many kept edges have exactly one end in it.",
    "δ(S)": "The edges with exactly one end in S.",
    "Dual, y(S)": "What the set S charges each new edge that would serve it. The moat is its picture.",
    "ε": "How much all the active duals rise in one step.",
    "F": "The edges that have been added and not yet deleted. Each phase starts with an empty F of its own.",
    "Inactive set": "One whose dual does not grow: it needs no edge, has given up, or has merged into a larger set.",
    "Laminar": "Any two of the sets are disjoint, or one holds the other.",
    "Moat": "The band around a set. It widens with the set's dual.",
    "Penalty, π": "What it costs to leave a vertex out. The moats within a set add up to at most its penalties.",
    "Phase": "One round of growth and deletion. It gives each set of the largest deficiency at least one more edge.",
    "Proper function": (
        "It is 0 on the whole vertex set, equal on a set and its complement, and on a disjoint union at most the "
        "larger of the two parts' values."
    ),
    "Shortcut": "An edge that replaces a path between its ends. By the triangle inequality it costs no more.",
    "Slack": "What an edge still lacks: its cost, less the duals of the sets that it would serve.",
    "Tight": "An edge with no slack. Growth adds only tight edges.",
    "Uncrossable function": (
        "If A and B need an edge, then so do A ∩ B and A ∪ B, or else A − B and B − A. Every proper function with "
        "values 0 and 1 is uncrossable, and so are many that are not proper."
    ),
    "Violated set": "A set that needs more edges leaving it than it has.",
    "Witness": "The set that decides an edge: one that would be violated without it, if it is kept.",
}
CREDIT = (
    "The algorithms follow David P. Williamson, <i>On the Design of Approximation Algorithms for a Class "
    "of Graph Problems</i> (MIT, 1993). Moats are due to Jünger and Pulleyblank, and strong pruning and "
    "the single run without a root to Johnson, Minkoff and Phillips. The fast loop follows Hegde, Indyk and Schmidt."
)
