"""What the user can say about a stock journal, beyond the options of any table."""

from dataclasses import dataclass

from cranecycle.readers.table_options import TableOptions, declared


@dataclass(frozen=True)
class JournalOptions(TableOptions):
    shops_are_sites = True
    time: str | None = declared(
        "COLUMN[,COLUMN]", "The column of the time, or those of the date and the time of day."
    )
    time_format: str | None = declared(
        "FORM",
        "day-first, month-first or year-first; "
        "for numbers milliseconds, seconds, minutes, hours or days.",
    )
    direction: str | None = declared(
        "COLUMN|FROM,TO", "The column that tells receipts from issues, or those of two places."
    )
    location: str | None = declared(
        "PATTERN[,PATTERN]", "The places in FROM and TO that are the store's own, such as WH/*."
    )
    receipts: str | None = declared("VALUE[,VALUE]", "Directions that mean a storage.")
    issues: str | None = declared("VALUE[,VALUE]", "Directions that mean a retrieval.")
    quantity: str | None = declared(
        "COLUMN|IN,OUT", "The column of the quantity, or those of the quantities in and out."
    )
    per_load: str | None = declared("N|COLUMN", "The pieces that fill a load.")
    stock: str | None = declared("COLUMN", "The quantity in the file of the opening stock.")
