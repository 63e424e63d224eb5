"""Covering k-cliques: few vertices, of which every k-clique holds at least τ."""
