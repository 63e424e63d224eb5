"""Which parts of the search do the listers and the counter share?"""
