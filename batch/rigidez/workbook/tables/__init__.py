"""Finding the schema's tables in a workbook as people keep it: which sheet, which header row, which rows of data."""
