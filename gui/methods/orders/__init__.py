"""Try it, for the problems that ask for an order or a policy."""
