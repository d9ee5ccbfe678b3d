"""The instance: its vertices and edges, their distances, and a layout where positions are missing."""
