"""What is drawn: the fractional tree, the walk, and the charts beside them."""
