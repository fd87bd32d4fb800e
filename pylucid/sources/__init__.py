"""From bytes to frames of records that know their file and line. Start at `protocol.py`."""
