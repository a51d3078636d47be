"""The one member: its geometry, flexibility, releases, loads, and values along it."""
