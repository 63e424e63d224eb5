"""How is the hierarchy of covers built and kept up to date?"""
