"""Listing and counting k-cliques."""
