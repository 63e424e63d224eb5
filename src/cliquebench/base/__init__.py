"""What does every layer need that knows nothing of algorithms?"""
