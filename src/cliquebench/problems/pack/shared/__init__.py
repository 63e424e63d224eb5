"""How are cliques scored, found and swapped for the paper's algorithms?"""
