"""From the sections, as pandoc documents, to LaTeX."""
