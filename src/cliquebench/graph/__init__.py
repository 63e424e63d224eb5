"""How is a graph held, ordered and changed?"""
