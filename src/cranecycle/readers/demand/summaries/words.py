"""What the headings of a summary say."""

import re
from enum import IntEnum

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.headings import (
    demand_rank,
    mentions,
    names_goods,
    rules_out_demand,
    words_of,
)

_ITEMS = v.any_of(r"""
    items articles products parts materials \w*skus goods references refs codes titles
    artikeln? produkte materialien teile artikelen producten produits articulos productos
    referencias itens artigos produtos articoli prodotti referenze artiklar varer produkter
    codici towarow produktow indeksow polozek товаров позиции urunler
""")
_ITEM = rf"(?!stock|stok|ware\b)(?:{_ITEMS}|{v.THING}|{v.STOCK_CODE}|assortment|sortiment)"
_HOW_MANY = v.any_of("counta? counts cnt nunique anzahl anz zahl aantal antal liczba pocet adet")
_NUMBER_OF = v.any_of("n nb no nr num number nombre nbre numero")
_PIECES = v.any_of("qty quantity cantidad quantita quantidade qtde? qte количество кол")
_HEADS = v.any_of("members size population pop entries")
_SHARE = v.any_of(r"""
    \w*shares? percent(?:age|ile)? \w*pct perc proportion prop frac fraction \w*anteil\w* prozent
    aandeel pourcentage porcentaje participacion percentuale? quota porcentagem andel osuus udzial
    podil доля процент oran yuzde
""")
_RUNNING = v.any_of(r"cum\w* kum\w* acc?um\w* acum\w* skum\w* running накоп\w*")
_BUSIEST = v.any_of("top best busiest fastest first rank")
_TYPICAL = v.any_of(
    r"""
    avg average mean median rate turns durchschnitt\w* mittel\w* gemiddeld\w* moyenne? promedio
    media
"""
)
_BOUND = v.any_of("min max minimum maximum std sd threshold cutoff limit from to grenze")
_STOCK = v.any_of(r"stock inventory hand onhand price \w*preis \w*bestand\w* voorraad weight")
_PACK = v.any_of("case box carton karton pack package pallet palette tote bin slot location")
_STOCKTAKING = r"cycle counts?|counts per|count frequency|\w*inventur\w*"
_EQUAL_PARTS = v.any_of(r"""
    (?:dec|quint|quart|quant|percent|cent|vent|vigint|n)ile?s? dezil perzentil tenths? fifths?
""")
_PARTS = {
    4: "quartiles?",
    5: "quintiles? fifths?",
    10: "deciles? dezil tenths?",
    100: "percentiles?",
}
_CLASS = v.any_of(rf"""
    (?:abc|xyz|fsn|fms)\w* \w*class(?:es|ification)? \w*klasse classe clase clasificacion klass
    klasa trida класс sinif bands? tiers? buckets? velocity {_EQUAL_PARTS}
""")
_GROUP = v.any_of(r"""
    category categories cat categorie categoria \w*kategorie kategori[ae]? \w*gruppe group groups
    groupe groep grupo gruppo grupa группа segments? zone zona zones family familia famille cluster
""")
# Scripts without spaces between their words.
_COUNT_SIGNS = re.compile(
    r"(?i)(?:品目|商品|品番|品種|品种|アイテム|sku|품목|상품)\s?(?:[数數수]|構成比|占比|비율)"
)
_SHARE_SIGNS = re.compile("[%％]|構成比|比率|割合|占比|비율")
_RUNNING_SIGNS = re.compile("累[計计積积]|누적")


class Counts(IntEnum):
    """How surely a heading says that its numbers count or share out the items."""

    NOT = 0
    MAYBE = 1  # Count, SKU
    LIKELY = 2  # Items, Articles held
    SURELY = 3  # Number of items, % of SKUs


class Worth(IntEnum):
    """What a heading says of a class's demand, the most telling first."""

    REQUESTS = 0
    QUANTITY = 1
    TOTAL = 2
    TYPICAL = 3  # Mean picks
    MONEY = 4
    TYPICAL_MONEY = 5
    ANY_MEAN = 6  # Average, Fill rate
    UNKNOWN = 7


def counts_items(heading: str) -> Counts:
    """How surely the numbers are the sizes of classes.

    >>> [counts_items(h).name for h in ("Artikelanzahl", "items", "n", "Item no.", "Items sold")]
    ['SURELY', 'LIKELY', 'MAYBE', 'NOT', 'NOT']
    """
    if _COUNT_SIGNS.search(heading):
        return Counts.SURELY
    words = words_of(heading.replace("#", " no "))
    words = re.sub(rf"\b({_ITEM})({_HOW_MANY}|anteil)\b", r"\1 \2", words)
    words = re.sub(rf"\b({_NUMBER_OF})({_ITEMS})\b", r"\1 \2", words)
    if field := _counted_field(words):
        return _count_of(field)
    if _speaks_of_something_else(words) or is_per_item(heading):
        return Counts.NOT
    if mentions(words, f"(?:{_ITEM}|{v.SLOTS})"):
        return _with_items(heading, words)
    rest = re.sub(rf"\b(?:{_SHARE}|{_RUNNING}|{_BUSIEST}|{_CLASS}|{_GROUP}|{v.OF})\b", "", words)
    if mentions(words, _BUSIEST) and rest.strip() in ("", "n", "k", "to"):
        return Counts.LIKELY if is_share(heading) else Counts.MAYBE
    is_a_count = re.fullmatch(f"{_HOW_MANY}|{_HEADS}|n|nb|num|number", rest.strip())
    return Counts.MAYBE if is_a_count else Counts.NOT


def _counted_field(words: str) -> str:
    """What a pivot table counts, in a heading such as "Count of Product ID"."""
    found = re.fullmatch(
        rf"(?:distinct )?(?:{_HOW_MANY}|nombre|recuento) (?:{v.OF}|von) (.+)", words
    )
    return found[1] if found else ""


def _count_of(field: str) -> Counts:
    if mentions(field, f"(?:{v.REQUESTS}|{v.ORDER}|{v.QUANTITY})"):
        return Counts.NOT
    is_of_items = mentions(field, f"(?:{_ITEM}|{v.SLOTS})") or names_goods(field)
    return Counts.SURELY if is_of_items else Counts.MAYBE


def _speaks_of_something_else(words: str) -> bool:
    rest = re.sub(rf"\b(?:{_ITEM}|{_HOW_MANY}|{_PIECES}|{v.SLOTS})\b|(?<=rank) to\b", "", words)
    others = f"(?:{v.REQUESTS}|{v.QUANTITY}|{v.MONEY}|{_TYPICAL}|{_BOUND}|{v.CODE}|id|ordered)"
    return (
        mentions(words, rf"{v.PER} (?:{_PACK}|{v.ORDER}|{v.CALENDAR})")
        or mentions(rest, others)
        or (mentions(rest, _STOCK) and not mentions(words, _ITEMS))
    )


def _with_items(heading: str, words: str) -> Counts:
    """The heading names items. "Number" before that counts them, and after it is a code."""
    if re.search(rf"\b{v.PER} (?!{_CLASS}|{_GROUP}|cent)", words):
        return Counts.MAYBE  # Per level, or per kit.
    if mentions(words, _HOW_MANY) or is_share(heading) or is_running(heading):
        return Counts.SURELY
    if re.search(rf"\b{_NUMBER_OF} (?:\w+ )?{_ITEMS}\b|\b{_NUMBER_OF} {v.OF} ", words):
        return Counts.SURELY
    if re.search(rf" {v.NUMBER}$", words):
        return Counts.NOT
    return Counts.LIKELY if mentions(words, f"(?:{_ITEMS}|{v.SLOTS})") else Counts.MAYBE


def worth(heading: str) -> Worth | None:
    """None for what cannot be a class's demand.

    >>> [worth(h).name for h in ("cum % of picks", "turnover_eur", "x")], worth("Stock value")
    (['REQUESTS', 'MONEY', 'UNKNOWN'], None)
    """
    if mentions(_counted_field(words_of(heading)), v.ORDER):
        return Worth.REQUESTS
    if mentions(heading, f"(?:{_BOUND}|{_STOCK}|{_STOCKTAKING})"):
        return None
    if mentions(heading, f"(?:{v.MONEY}|amount)") or re.search("[€$£]", heading):
        return Worth.TYPICAL_MONEY if is_typical(heading) else Worth.MONEY
    if is_typical(heading):
        is_of_demand = mentions(heading, f"(?:{v.REQUESTS}|{v.QUANTITY})")
        return Worth.TYPICAL if is_of_demand else Worth.ANY_MEAN
    words = re.sub(r"(?<=\w)anteil\b", "", words_of(heading))
    words = re.sub(rf"\b(?:{_SHARE}|{_RUNNING}|{_CLASS}|{v.OF})\b", "", words)
    if mentions(words, v.MONEY):
        return Worth.MONEY
    if (rank := demand_rank(words)) is not None:
        return Worth(rank)
    return None if rules_out_demand(words) else Worth.UNKNOWN


def is_share(heading: str) -> bool:
    return mentions(heading, _SHARE) or bool(_SHARE_SIGNS.search(heading))


def is_running(heading: str) -> bool:
    return mentions(heading, _RUNNING) or bool(_RUNNING_SIGNS.search(heading))


def is_a_rank(heading: str) -> bool:
    """Whether its numbers tell how far down the ranking a row ends: Top n, or Decile."""
    return mentions(heading, f"(?:{_BUSIEST}|{_EQUAL_PARTS})") and not is_an_amount(heading)


def is_typical(heading: str) -> bool:
    """Whether its numbers may be those of one item in each class."""
    return mentions(heading, _TYPICAL) or is_per_item(heading)


def could_be_added(heading: str) -> bool:
    """Whether a total may hold its sum, as it does not of means, running totals or labels."""
    is_a_label = heads_groups(heading) and not (counts_items(heading) or is_an_amount(heading))
    return not (is_typical(heading) or is_running(heading) or is_a_label)


def is_an_amount(heading: str) -> bool:
    """Whether it speaks of demand or of money."""
    return worth(heading) not in (None, Worth.UNKNOWN)


def is_a_pivots_count(heading: str) -> bool:
    return bool(_counted_field(words_of(heading)))


def is_per_item(heading: str) -> bool:
    return mentions(heading, f"{v.PER} {_ITEM}") or mentions(
        heading.replace("/", " per "), f"per {_ITEM}"
    )


def heads_equal_parts(heading: str) -> bool:
    return mentions(heading, _EQUAL_PARTS)


def number_of_parts(heading: str) -> int | None:
    """Ten for deciles, and so on."""
    return next((n for n, word in _PARTS.items() if mentions(heading, v.any_of(word))), None)


def heads_classes(heading: str) -> bool:
    """Classes of a ranking."""
    return mentions(heading, _CLASS)


def heads_groups(heading: str) -> bool:
    """Any sets of items, classes among them."""
    return mentions(heading, f"(?:{_CLASS}|{_GROUP})")
