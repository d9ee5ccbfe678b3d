"""Making and changing instances. It needs their problems' records, so it comes after the methods."""
