"""The problems of this method."""
