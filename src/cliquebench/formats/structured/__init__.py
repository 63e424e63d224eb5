"""How is each format read that is nested or binary?"""
