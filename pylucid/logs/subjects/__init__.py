"""From the records of all sources to subjects, each with its events in order and its status."""
