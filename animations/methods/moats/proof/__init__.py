"""The proof of the guarantee, as slides with one run's numbers. `outline` puts the parts in order."""
