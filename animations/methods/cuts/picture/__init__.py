"""A picture for each algorithm, and what they share."""
