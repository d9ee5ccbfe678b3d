"""The formats of the benchmark libraries."""
