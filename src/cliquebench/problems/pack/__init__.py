"""Packing k-cliques: as many as possible that share no vertex."""
