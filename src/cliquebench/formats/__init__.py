"""Readers and writers of graph and solution files."""
