"""Draws an exhibit as a table or a figure."""
