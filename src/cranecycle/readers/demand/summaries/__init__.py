"""Tables whose rows are no items, but classes, tenths or running totals."""
