"""Forensic Lucid as an embedded, typed Python DSL."""
