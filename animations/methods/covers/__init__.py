"""The pictures, numbers and questions of greedy cover."""
