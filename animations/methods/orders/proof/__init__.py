"""The slides of Prove: one argument for each algorithm."""
