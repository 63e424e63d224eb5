"""How does compiled code turn lines of cells into pairs of codes?"""
