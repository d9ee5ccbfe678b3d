"""The pictures and words of covering by prices."""
