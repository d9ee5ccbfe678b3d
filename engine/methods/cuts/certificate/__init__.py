"""Checks a cut, and works out for itself how many components any cut could leave."""
