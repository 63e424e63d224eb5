"""Which k-cliques, as many as possible, share no vertex?"""
