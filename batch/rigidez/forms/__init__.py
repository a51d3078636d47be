"""Everyday structures, generated from a few lengths."""
