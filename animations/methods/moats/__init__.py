"""The pictures, numbers and questions of the primal-dual method."""
