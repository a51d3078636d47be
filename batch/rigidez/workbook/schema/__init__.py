"""The one schema. The reader, the templates, the writer and the reference page all come from it."""
