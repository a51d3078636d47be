"""Area loads, shared to the members that carry them. docs/area-loads.md gives the method.

`surfaces` finds the members in a load's plane, `panels` the panels between them, `shares` each member's part of a
panel, and `line_loads` makes member loads of those. Points in a plane are complex numbers.
"""
