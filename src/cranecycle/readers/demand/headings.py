"""What a column's heading says about it."""

import re
from collections.abc import Iterable
from enum import Enum, IntEnum, auto
from functools import lru_cache

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.sheets.texts import plain


class Role(Enum):
    ITEM = auto()
    DEMAND = auto()
    SLOTS = auto()
    ORDER = auto()
    PERIOD = auto()


class Item(IntEnum):
    """What a heading says of the item, the most telling first."""

    CODE = 0  # SKU, Article no.
    THING = 1  # Product, Reference
    BARCODE_OR_NAME = 2  # EAN, Product name
    DESCRIPTION = 3


class Demand(IntEnum):
    """What a heading says of the demand, the most telling first."""

    REQUESTS = 0
    QUANTITY = 1
    TOTAL = 2


def _numbered(noun: str, number: str) -> str:
    return f"{noun}s?{number}|{number}{v.OF}?{noun}"


# They are matched with the spaces taken out.
_ITEM = {
    Item.CODE: f"{v.STOCK_CODE}|{_numbered(v.THING, f'(?:{v.CODE}|{v.NUMBER})')}",
    Item.THING: f"(?!stock$|stok$){v.THING}|{v.CODE}",
    Item.BARCODE_OR_NAME: f"{v.BARCODE}|{_numbered(v.THING, v.NAME)}",
    Item.DESCRIPTION: v.NAME,
}
_DEMAND = {Demand.REQUESTS: v.REQUESTS, Demand.QUANTITY: v.QUANTITY, Demand.TOTAL: v.SUM}
_ORDER = f"{v.ORDER}|{_numbered(f'(?:{v.ORDER}|{v.DOCUMENT})', f'(?:{v.NUMBER}|{v.CODE})')}"
_REQUESTS = re.compile(rf"\b{v.REQUESTS}\b")  # Such a name may itself hold a word like "line".
_YEAR = r"(?:19|20)\d\d"
_TIME = r"(?: t?00 00(?: 00)?)?"
# From the shortest period to the longest.
_PERIODS = (
    rf"(?:{_YEAR} \d\d? \d\d?|\d\d? \d\d? (?:{_YEAR}|\d\d)){_TIME}"
    rf"|(?:{_YEAR} )?{v.WEEK} ?\d\d?(?: {_YEAR})?",
    rf"(?:\d\d |\d\d\d\d )?{v.MONTH}(?: ?\d\d| ?{_YEAR})?|{_YEAR} ?m?(?:0[1-9]|1[0-2])"
    rf"|{_YEAR} m?[1-9]|(?:0?[1-9]|1[0-2]) {_YEAR}|(?:0[1-9]|1[0-2]) [23]\d"
    rf"|{v.NUMBERED_MONTH} ?\d\d?",
    rf"(?:{_YEAR} ?)?{v.QUARTER} ?[1-4](?: {_YEAR}| \d\d)?",
)


@lru_cache(maxsize=4096)
def words_of(heading: str) -> str:
    """As `plain` has them, with camelCase taken apart."""
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))


def _says(words: str, pattern: str) -> bool:
    return re.search(rf"\b{pattern}\d*\b", words) is not None


def _leaf(heading: str) -> str:
    """A path such as "Stock Moves/Product/Name" without its first step, which names the lines."""
    lines, _, rest = heading.partition("/")
    if rest and mentions(lines, f"(?:{v.REQUESTS}|line|move|operations|mouvements|movimientos)"):
        return rest if item_rank(rest) is not None or demand_rank(rest) is not None else heading
    return heading


def item_rank(heading: str) -> Item | None:
    """How well a heading names the item column.

    >>> item_rank("Artikel-Nr."), item_rank("Description"), item_rank("Item cost")
    (<Item.CODE: 0>, <Item.DESCRIPTION: 3>, None)
    """
    if re.match(r"(?i)%|(no|nr|number)\W+of\b", heading) or heading.endswith("%"):
        return None
    heading = _leaf(heading)
    text = plain(re.sub(r"(?<=\w)\s*[(\[].*", "", heading).replace("#", " no")).replace(" ", "")
    return next((rank for rank, pattern in _ITEM.items() if re.fullmatch(pattern, text)), None)


def demand_rank(heading: str) -> Demand | None:
    """How well a heading names the demand.

    >>> demand_rank("Picks per year"), demand_rank("Jahresmenge"), demand_rank("Sales value")
    (<Demand.REQUESTS: 0>, <Demand.QUANTITY: 1>, None)
    """
    words = words_of(_leaf(heading))
    if rules_out_demand(heading) or _says(_REQUESTS.sub("", words), v.SLOTS):
        return None
    return next((rank for rank, pattern in _DEMAND.items() if _says(words, pattern)), None)


def rules_out_demand(heading: str) -> bool:
    """Whether a heading says that its numbers are prices, stock, shares, dates or the like."""
    words = re.sub(rf"\b(?:no|nr) {v.OF}\b", "", words_of(_leaf(heading)))
    if _says(words, v.REQUESTS) or _says(words, v.QUANTITY):
        words = re.sub(rf"\b(?:{v.PER} )?{v.CALENDAR}\b|^(?:no|nr)\b", "", words)
    is_ratio = _says(words, v.PER) and _says(words, v.QUANTITY)
    has_sign = bool(re.search("[%€$£]|^#$", heading))
    return has_sign or is_ratio or _says(_REQUESTS.sub("", words), v.NOT_DEMAND)


def mentions(heading: str, words: str) -> bool:
    """Whether a heading has one of some words of the vocabulary."""
    return _says(words_of(heading), words)


def names_goods(heading: str) -> bool:
    """Whether a heading surely means the item. Reference, Name and Code head documents too."""
    rank = item_rank(heading)
    return rank is Item.CODE or (
        rank is not None and mentions(heading, f"(?:{v.THING}|{v.STOCK_CODE})")
    )


def is_site(heading: str, sites: str = v.SITE) -> bool:
    """Whether a heading names the warehouse, and says nothing else.

    >>> is_site("Código de almacén"), is_site("Warehouse order"), is_site("Ship-to store")
    (True, False, False)
    """
    site = f"{sites}|{_numbered(sites, f'(?:{v.CODE}|{v.NUMBER}|{v.NAME})')}"
    return re.fullmatch(site, words_of(heading).replace(" ", "")) is not None


@lru_cache(maxsize=4096)
def direction_of(text: str) -> int:
    """1 if a cell or a heading speaks of receipts, -1 if of issues, and otherwise 0.

    >>> [direction_of(t) for t in ("WH/IN/7", "Warenausgang", "Sales return", "Qty in kg")]
    [1, -1, 1, 0]
    """
    words = re.sub(rf"(?<=\w )in (?=\D)|^(in|out) (?!\d|{v.QUANTITY})", "", words_of(text))
    if _says(words, v.RECEIPT):
        return 1
    return -1 if _says(words, v.ISSUE) else 0


@lru_cache(maxsize=4096)
def period_of(heading: str) -> tuple[int, str] | None:
    """A heading's kind of period (0 day or week, 1 month, 2 quarter) and the words beside it.

    >>> period_of("2026-01"), period_of("Qty März 26"), period_of("Margin")
    ((1, ''), (1, 'qty'), None)
    """
    words = words_of(heading)
    for length, pattern in enumerate(_PERIODS):
        if found := re.search(rf"\b(?:{pattern})\b", words):
            rest = re.sub(rf"\b{_YEAR}\b", "", words[: found.start()] + words[found.end() :])
            return length, " ".join(rest.split() + re.findall("[%€$£]", heading))
    return None


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    if len(heading) > 80 or not re.search(r"[^\W\d]/?[^\W\d]", heading):
        return None
    words = plain(heading.replace("#", " no"))
    if item_rank(heading) is not None:
        return Role.ITEM
    if re.fullmatch(_ORDER, words.replace(" ", "")):
        return Role.ORDER
    if _says(words_of(heading), v.SLOTS) and not _says(words, f"(?:{v.REQUESTS}|free|empty)"):
        return Role.SLOTS
    return None if demand_rank(heading) is None else Role.DEMAND


def roles_in(row: Iterable[str]) -> set[Role]:
    """The roles that the cells of a row would have if it were the header."""
    row = list(row)
    roles = {role for text in row if (role := role_of(text))}
    if Role.ITEM in roles and sum(period_of(text) is not None for text in row) > 1:
        roles.add(Role.PERIOD)
    return roles
