"""From notebooks to LaTeX, a PDF and a web page; tables, and the style of figures.

It knows no subject: the paper and the warehouse bring their own text and figures.
"""
