"""The steps of the solution, laid out as a checker follows them."""
