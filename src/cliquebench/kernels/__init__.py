"""What does compiled code need that knows nothing of graphs?"""
