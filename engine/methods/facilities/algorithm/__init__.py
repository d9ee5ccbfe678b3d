"""The two stages of the algorithm, and the table that they work on."""
