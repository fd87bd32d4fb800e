"""The page on a case or a program."""
