"""Which format has a file or an object, and how are graphs and answers read and written?"""
