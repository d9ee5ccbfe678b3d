"""Covering by prices, and by greedy: vertex cover and set cover."""
