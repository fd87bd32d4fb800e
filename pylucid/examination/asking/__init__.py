"""Must, may or cannot a session have been open?"""
