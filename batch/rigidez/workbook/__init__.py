"""Spreadsheets in: cells, the schema, reading, templates and SAF."""
