"""The files of a folder, a mounted image or an archive, read in place."""
