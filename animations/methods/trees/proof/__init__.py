"""The slides of Prove, for each of the three algorithms."""
