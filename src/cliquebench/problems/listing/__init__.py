"""How are k-cliques listed and counted?"""
