"""Small things that every layer needs. Nothing here knows what a graph is."""
