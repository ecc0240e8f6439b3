"""The first stage: the sheet, the header and the last row of the table."""
