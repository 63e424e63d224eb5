"""Graphs, and the kernels that all algorithms share."""
