"""The pictures and words of the toy method."""
