"""The words that this method's captions use, and whose work it follows."""

TERMS = {
    "Cover": "Vertices that touch every edge, or sets that hold every point.",
    "Frequency f": "In set cover, the most sets that hold one point. An edge has two ends, so vertex cover has f = 2.",
    "Price": "The dual of an edge in vertex cover, or of a point in set cover. It is paid to all that would cover it.",
}
CREDIT = "Prices for covers follow Reuven Bar-Yehuda and Shimon Even, and greedy set cover Vašek Chvátal."
