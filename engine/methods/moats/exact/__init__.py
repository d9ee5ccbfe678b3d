"""The problems as integer programs whose cut constraints are added as they are needed."""
