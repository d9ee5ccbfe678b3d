"""The picture and words of path trading."""
