"""Trades: two systems exchange routes so that neither loses, by a dynamic program over Pareto frontiers."""
