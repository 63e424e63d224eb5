"""How is each format read that has a vertex, an edge or a graph to a line?"""
