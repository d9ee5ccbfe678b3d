"""The toy method's problem."""
