"""Cases, combinations and loads, and the internal forces that the exporting program found under them."""
