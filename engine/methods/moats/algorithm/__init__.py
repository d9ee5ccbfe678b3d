"""The primal-dual algorithm: `growth` buys edges; `deletion`, `pruning` and `shortcuts` tidy them."""
