"""Rows of vertices and of edges, from any source, and the rules that make an instance of them."""
