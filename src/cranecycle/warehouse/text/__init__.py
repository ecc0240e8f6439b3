"""The warehouse's answers as sentences and tables, for the commands and the report."""
