"""Each module whose name has no leading underscore declares one problem, as `PROBLEM`."""
