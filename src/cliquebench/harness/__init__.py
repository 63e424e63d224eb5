"""What is a campaign, and what does it leave?"""
