"""How is a cover held, grown and reduced?"""
