"""Many workbooks: discovery, workers, what is unchanged, and the summary."""
