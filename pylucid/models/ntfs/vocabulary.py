"""The reasons and fields of the change journal that the model knows."""

FILE_CREATE, FILE_DELETE = 0x100, 0x200
RENAME_OLD_NAME, RENAME_NEW_NAME = 0x1000, 0x2000
BASIC_INFO_CHANGE, HARD_LINK_CHANGE = 0x8000, 0x10000
TRANSACTED_CHANGE, CLOSE = 0x400000, 0x80000000

EVENTS = ["open", "create", "change", "old_name", "new_name", "delete", "close"]
"""In the order in which they happen where one record tells of several."""
READS = ["usn", "time", "entry", "sequence", "name", "reason", "length", "follows"]
