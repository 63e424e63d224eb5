"""How is a campaign foretold, started, watched and summed up?"""
