"""The structure: bars as the file has them, then the members and rigid arms that stand for them."""
