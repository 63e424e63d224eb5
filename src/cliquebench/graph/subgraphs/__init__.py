"""How is a neighbourhood copied into a bit matrix, and searched there?"""
