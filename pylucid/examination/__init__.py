"""A whole collection: what each file is, the sessions, and the sources held against each other."""
