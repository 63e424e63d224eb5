"""How do pairs of vertices become a clean graph?"""
