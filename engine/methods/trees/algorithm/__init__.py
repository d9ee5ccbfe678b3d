"""The algorithms. Each is a generator of events."""
