"""Letters to publishers and bodies.

terms     the letter data that hold for a claim
letter    which claims share a letter, to whom it goes, and what it lacks
text      its words
page      its page, for a window envelope
overview  what the team's mail says about its letters
posting   a letter of an earlier mail as it would be today, to print or to e-mail
"""
