"""Statics of combinations that are no sums of their cases: each is solved under its own factored loads."""

from rigidez.analysis.procedures.factored.structure import analyze_factored

__all__ = ["analyze_factored"]
