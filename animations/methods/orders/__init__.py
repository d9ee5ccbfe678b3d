"""The pictures and words of orders."""
