"""Materials and cross-sections: typed properties, or else those of a shape or a polygon."""
