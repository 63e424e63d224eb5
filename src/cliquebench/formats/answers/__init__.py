"""How is an answer written for people and programs, and read back?"""
