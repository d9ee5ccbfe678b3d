"""Pushdown-Reduce, and the two kinds of cover that it works on."""
