"""Profiles and materials by name. NOTICE.md credits the sources of profiles.csv."""

from rigidez.model.catalogue.grades import GRADES
from rigidez.model.catalogue.lookup import grade_of, is_bare, listed_name, looked_up, suggestion, with_catalogue
from rigidez.model.catalogue.profiles import find_profile

__all__ = ["GRADES", "find_profile", "grade_of", "is_bare", "listed_name", "looked_up", "suggestion", "with_catalogue"]
