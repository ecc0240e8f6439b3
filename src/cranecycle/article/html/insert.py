"""What a subject may add to the web page."""

from typing import NamedTuple


class Insert(NamedTuple):
    """HTML that only the web page has, with its CSS.

    It follows the table whose label is `after`, or without that table the last section.
    """

    after: str
    html: str
    style: str
