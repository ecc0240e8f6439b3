"""From the sections, as pandoc documents, to one web page that needs no other file."""
