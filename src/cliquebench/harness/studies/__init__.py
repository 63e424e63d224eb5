"""How is earlier work kept, and how is it shared between machines?"""
