"""The pictures and words of Pushdown-Reduce."""
