"""Which few cliques hold every edge?"""
