"""Readers for the formats that have one vertex, edge or graph on each line."""
