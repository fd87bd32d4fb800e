"""What a source shows by itself: holes in its numbering, and records that were overwritten."""
