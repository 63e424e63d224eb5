"""Detects the format of a file or an object, and reads and writes graphs and answers."""
