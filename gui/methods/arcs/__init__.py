"""Try it, for the problems that ask for the fewest new arcs."""
