"""How is the proof of a bound kept in a file?"""
