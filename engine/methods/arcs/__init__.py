"""The fewest new arcs that make a digraph connected enough: Végh and Benczúr's Pushdown-Reduce."""
