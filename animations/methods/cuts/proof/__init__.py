"""The slides of Prove, for each algorithm."""
