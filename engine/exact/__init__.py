"""The true optimum, from HiGHS. `optimum.with_optimum` is the way in."""
