"""The pictures, numbers and questions of incremental plans."""
