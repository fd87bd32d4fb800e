"""Changes to Lucid text that leave the rest of it, and every comment, as it was."""
