"""Which few vertices meet every k-clique at least τ times?"""
