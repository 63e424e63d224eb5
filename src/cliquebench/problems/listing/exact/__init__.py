"""Which cliques are the largest, and which are maximal?"""
