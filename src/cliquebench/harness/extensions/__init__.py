"""How does a user's function or program become an algorithm?"""
