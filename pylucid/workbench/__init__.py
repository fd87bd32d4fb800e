"""The local web page on a case, a program or a collection."""
