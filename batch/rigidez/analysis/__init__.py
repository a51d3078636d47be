"""The matrix core: members, loads, constraints, assembly, solving and results."""
