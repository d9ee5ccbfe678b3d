"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "α-point": "The time at which a vertex's curve reaches a random height α. Rounding pins the vertex there.",
    "Configuration": "For one group, a slot of its own for each member. It fixes when the group is covered.",
    "Cover time": "The position in an order, or the moment in a schedule, at which a group has its need.",
    "Policy": "A decision tree: which vertex to test next, for all the answers that may have come so far.",
    "Residual score": "What a vertex adds to each uncovered group, as a share of what that group still needs, summed.",
}
CREDIT = "Orders follow Ruben van der Zwaan's thesis, and residual scores Yossi Azar and Iftah Gamzu."
