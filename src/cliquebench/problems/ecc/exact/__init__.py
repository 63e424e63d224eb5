"""How do the papers' exact searches find a least cover?"""
