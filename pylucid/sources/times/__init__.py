"""Reading stamps, and giving them the years and zones that they lack."""
