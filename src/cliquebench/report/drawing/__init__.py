"""How does an exhibit become a table or a figure?"""
