"""What do the records show, beside what the papers print?"""
