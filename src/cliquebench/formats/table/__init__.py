"""How is a table of edges laid out, and is it one at all?"""
