"""Rigid floors, storeys, and buildings in floor coordinates."""
