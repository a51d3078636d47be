"""Other routes to the same answer, worked from the analysis' own matrices. They are cross-checks: no result uses them.

Each gives its `difference` from the main answer, as a fraction of the largest value of its kind.
"""
