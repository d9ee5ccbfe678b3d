"""The parts of a moat scene: the moats, the edges that they fill and buy, the notes and the legend."""
