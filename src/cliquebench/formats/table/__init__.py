"""Finds out whether a file is a table of edges and how it is laid out, and reads it."""
