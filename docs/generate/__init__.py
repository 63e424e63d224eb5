"""Writes the parts of the manual that follow from the code and from the reference run.

`make docs` runs it, and a test fails if the pages in the repository are out of date.
"""
