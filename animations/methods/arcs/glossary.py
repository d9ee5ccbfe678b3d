"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Pair X|Y": (
        "Two sets that share no vertex. An arc from X to Y serves it. "
        "It is tight if just as many new arcs serve it as it needs."
    ),
    "Gate": "A vertex in neither X nor Y. One of several paths with no inner vertex in common can go through it.",
    "Lower pair": (
        "One with a smaller X and a larger Y. Among the tight pairs that one arc serves, "
        "there is a highest and a lowest."
    ),
    "Overlap": (
        "Two pairs overlap, or are dependent, if one new arc could serve both. "
        "Then their rectangles share a cell of the matrix."
    ),
    "Push": (
        "An arc's witness pushes a pair that it overlaps, if that pair's Y lacks the arc's head. "
        "Then its dot is in none of the pair's columns."
    ),
    "Round": (
        "One pass over all arcs, in which each witness that is pushed goes down. "
        "Only the witnesses from its start push."
    ),
    "Swap": "An arc keeps its head, and takes the tail of the arc whose witness pushes its lowest tight pair.",
}
CREDIT = (
    "Pushdown-Reduce is by László Végh and András Benczúr, for the min-max theorems of András Frank and Tibor Jordán, "
    "and of Ervin Győri."
)
