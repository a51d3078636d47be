"""Results out: the PDF, the results workbook and JSON."""
