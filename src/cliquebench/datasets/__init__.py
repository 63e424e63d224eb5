"""The catalog of graphs, their download, and their cache."""
