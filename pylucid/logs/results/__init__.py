"""What a result gives, made from the columns behind it."""
