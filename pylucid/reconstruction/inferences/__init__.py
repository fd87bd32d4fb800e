"""What follows from many answers: beliefs, precedence, telling facts and missing events."""
