"""The window's state, free of widgets."""
