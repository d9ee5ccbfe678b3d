"""The four algorithms."""
