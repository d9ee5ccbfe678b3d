"""The dynamic program, and its two parts: the crossings of a request, and the frontier."""
