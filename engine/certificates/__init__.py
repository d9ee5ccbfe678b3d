"""Checks of finished runs, from the definitions alone. They share no logic with the solvers."""
