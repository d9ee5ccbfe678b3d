"""The files of graph tools and of maps. Each is read into a `Network`."""
