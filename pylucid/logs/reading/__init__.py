"""From a file in any form to a frame of records, each with its line, time, event and fields."""
