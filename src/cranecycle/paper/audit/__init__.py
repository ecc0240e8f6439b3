"""Equations (1)–(49) of Kim and Seidmann (1990), derived again and compared with the print."""
