"""A subject of a log as a case: its stories, and the verdicts that they give."""
