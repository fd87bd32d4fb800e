"""Whole cases as Forensic Lucid: models, evidence and claims, read and written."""
