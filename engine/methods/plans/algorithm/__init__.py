"""The plan's algorithm: `choosing` picks among the levels' own solutions, and `building` joins them."""
