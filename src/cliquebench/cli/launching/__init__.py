"""How is a campaign estimated, started, watched and summed up?"""
