"""One module for each problem."""
