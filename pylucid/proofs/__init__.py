"""Certificates of verdicts, their checker, and the machine-checked theories."""
