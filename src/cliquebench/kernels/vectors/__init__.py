"""How does a kernel treat many vertices with one instruction?"""
