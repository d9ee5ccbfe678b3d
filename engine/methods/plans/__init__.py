"""Incremental plans, after Hartline and Sharp, "An incremental model for combinatorial minimization"."""
