"""The ways of analysing a model. Each drives the matrix core, and gives `Results`."""
