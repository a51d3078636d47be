"""Typesetting: text, numbers, tables, matrices and pages. It knows nothing of structures."""
