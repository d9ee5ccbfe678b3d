"""The pictures and words of vertex cuts."""
