"""Python objects, which are read by the same rules as files."""
