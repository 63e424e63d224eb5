"""Which runs does a campaign need, and in which batches?"""
