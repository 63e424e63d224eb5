"""How is a run measured under its limits?"""
