"""The greedy algorithm, and the phases that are made of it."""
