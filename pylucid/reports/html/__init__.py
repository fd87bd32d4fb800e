"""The report: one page that works offline and prints well."""
