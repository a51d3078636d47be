"""Texts that name several things at once: lists, runs, groups, sections, patterns and planes."""
