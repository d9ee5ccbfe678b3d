"""The file formats. Start at `opening`."""
