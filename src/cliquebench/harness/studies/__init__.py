"""How is earlier work kept, and how does it travel?"""
