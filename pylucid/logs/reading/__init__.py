"""From the records of a source to the events of a model."""
