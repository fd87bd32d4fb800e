"""What a question is: stories that a run must or must not explain. It knows no engine."""
