"""The points with their groups, and the charts beside them."""
