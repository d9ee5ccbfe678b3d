"""General solvers that any method may use: flows, shortest paths, linear and integer programs."""
