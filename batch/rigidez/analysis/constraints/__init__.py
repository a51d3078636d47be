"""Supports, floors and rigid members as exact constraints: u = C q + u₀."""
