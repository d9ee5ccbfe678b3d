"""The pages and the mode that only moats have."""
