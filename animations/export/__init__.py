"""Writing a run to files, or onto matplotlib's axes. `formats.py` is the index."""
