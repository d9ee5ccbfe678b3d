"""Text tables and workbooks. Start at `joining`."""
