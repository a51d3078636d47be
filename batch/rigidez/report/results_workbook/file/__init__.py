"""Writing tables to the workbook and to CSV files."""
