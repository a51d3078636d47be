"""The chapters of the calculation report. Each adds its text, tables and matrices to a `context.Report`."""
