"""Compiled code that turns the lines of a table into pairs of integer codes for labels."""
