"""Which problems are solved, and how is an algorithm found by its name?"""
