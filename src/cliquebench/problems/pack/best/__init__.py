"""How do our own `best` and `exact` find larger packings than the paper's?"""
