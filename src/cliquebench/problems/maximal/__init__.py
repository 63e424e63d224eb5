"""Which cliques can no vertex extend?"""
