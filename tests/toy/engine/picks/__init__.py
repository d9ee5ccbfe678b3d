"""A toy method: each vertex picks its cheapest edge, which covers all the vertices within a factor of 2."""
