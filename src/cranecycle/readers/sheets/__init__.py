"""From the bytes of a file to a table of text. `formats.open_grids` is the way in."""
