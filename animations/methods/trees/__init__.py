"""The pictures and words of group trees."""
