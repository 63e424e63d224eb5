"""Which lister is the fastest, for users and for other algorithms?"""
