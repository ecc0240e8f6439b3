"""What all figures share: their style, their fonts, and users' text in them."""
