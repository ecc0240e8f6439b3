"""From results to tables, notebooks, LaTeX and the PDF."""
