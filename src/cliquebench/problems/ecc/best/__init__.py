"""How do our own `best` and `exact` find smaller covers than the papers'?"""
