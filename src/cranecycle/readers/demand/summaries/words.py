"""What the headings and the labels of a summary say."""

import re
from collections.abc import Sequence
from enum import IntEnum

from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.headings import demand_rank, mentions, rules_out_demand, words_of

_ITEMS = v.any_of(r"""
    items articles products parts materials \w*skus goods references refs codes titles
    artikeln? produkte materialien teile artikelen producten produits articulos productos
    referencias itens artigos produtos articoli prodotti referenze artiklar varer produkter
    towarow produktow indeksow polozek товаров позиции urunler
""")
_ITEM = rf"(?!stock|stok|ware\b)(?:{_ITEMS}|{v.THING}|{v.STOCK_CODE}|assortment|sortiment)"
_HOW_MANY = v.any_of("count counts cnt nunique anzahl anz zahl aantal antal liczba pocet adet")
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
    r"avg average mean durchschnitt\w* mittel\w* gemiddeld\w* moyenne? promedio media"
)
_BOUND = v.any_of("min max minimum maximum median std sd threshold cutoff limit from to grenze")
_STOCK = v.any_of(r"stock inventory hand onhand price \w*preis \w*bestand\w* voorraad weight")
_EQUAL_PARTS = v.any_of(r"""
    (?:dec|quint|quart|quant|percent|cent|vent|vigint|n)ile?s? dezil perzentil tenths? fifths?
""")
_CLASS = v.any_of(rf"""
    (?:abc|xyz|fsn|fms)\w* \w*class(?:es|ification)? \w*klasse classe clase clasificacion klass
    klasa trida класс sinif bands? tiers? buckets? velocity {_EQUAL_PARTS}
""")
_GROUP = v.any_of(r"""
    category categories cat categorie categoria \w*kategorie kategori[ae]? \w*gruppe group groups
    groupe groep grupo gruppo grupa группа segments? zone zona zones family familia famille cluster
""")
_SPEED = v.any_of(r"""
    very super fast medium mid middle normal slow dead non no none idle movers? moving high low hot
    warm cold schnell\w* mittel\w* langsam\w* items? class klasse
""")
# Scripts without spaces between their words.
_COUNT_SIGNS = re.compile(
    r"(?i)(?:品目|商品|品番|品種|品种|アイテム|sku|품목|상품)\s?(?:[数數수]|構成比|占比|비율)"
)
_SHARE_SIGNS = re.compile("[%％]|構成比|比率|割合|占比|비율")
_RUNNING_SIGNS = re.compile("累[計计積积]|누적")

_LETTER = re.compile(r"(?:(?i:\w+)[ _-])?([A-F])(?:\+*|[XYZA-C]|[ _-]+[^\W\d]{3}.*| ?[(:].*)")
_PERCENT_LABEL = re.compile(
    r"(?:[^\W\d]+[ _]){0,2}(?:[\d.,]+ ?%? ?(?:[-–]|to) ?)?([\d.,]+) ?%(?: \D+)?"
)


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
    MONEY = 3
    TYPICAL = 4  # Mean picks
    UNKNOWN = 5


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
    rest = re.sub(rf"\b(?:{_ITEM}|{_HOW_MANY}|{_PIECES}|{v.SLOTS})\b", "", words)
    others = f"(?:{v.REQUESTS}|{v.QUANTITY}|{v.MONEY}|{_TYPICAL}|{_BOUND}|{v.CODE}|id|ordered)"
    if mentions(rest, others) or (mentions(rest, _STOCK) and not mentions(words, _ITEMS)):
        return Counts.NOT
    if not mentions(words, f"(?:{_ITEM}|{v.SLOTS})"):
        rest = re.sub(
            rf"\b(?:{_SHARE}|{_RUNNING}|{_BUSIEST}|{_CLASS}|{_GROUP}|{v.OF})\b", "", words
        )
        if re.fullmatch(f"{_HOW_MANY}|{_HEADS}|n|nb|num|number", rest.strip()):
            return Counts.MAYBE
        is_top_share = mentions(words, _BUSIEST) and is_share(heading) and not rest.strip()
        return Counts.LIKELY if is_top_share else Counts.NOT
    if mentions(words, _HOW_MANY) or is_share(heading) or is_running(heading):
        return Counts.SURELY
    if re.search(rf"\b{_NUMBER_OF} (?:{v.OF} |der |\w+ )?{_ITEMS}\b|\b{_NUMBER_OF} {v.OF} ", words):
        return Counts.SURELY
    if mentions(words, f"(?:{_ITEMS}|{v.SLOTS})") and not re.search(rf" {v.NUMBER}$", words):
        return Counts.LIKELY
    return Counts.NOT if re.search(rf" {v.NUMBER}$", words) else Counts.MAYBE


def worth(heading: str) -> Worth | None:
    """None for what cannot be a class's demand.

    >>> [worth(h).name for h in ("cum % of picks", "turnover_eur", "x")], worth("Stock value")
    (['REQUESTS', 'MONEY', 'UNKNOWN'], None)
    """
    if mentions(heading, f"(?:{_BOUND}|{_STOCK})"):
        return None
    if mentions(heading, _TYPICAL) or is_per_item(heading):
        return Worth.TYPICAL
    if mentions(heading, f"(?:{v.MONEY}|amount)") or re.search("[€$£]", heading):
        return Worth.MONEY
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
    return mentions(heading, f"(?:{_BUSIEST}|{_EQUAL_PARTS})")


def is_per_item(heading: str) -> bool:
    return mentions(heading, f"{v.PER} {_ITEM}") or mentions(
        heading.replace("/", " per "), f"per {_ITEM}"
    )


def heads_equal_parts(heading: str) -> bool:
    return mentions(heading, _EQUAL_PARTS)


def heads_classes(heading: str) -> bool:
    """Classes of a ranking."""
    return mentions(heading, _CLASS)


def heads_groups(heading: str) -> bool:
    """Any sets of items, classes among them."""
    return mentions(heading, f"(?:{_CLASS}|{_GROUP})")


def name_classes(labels: Sequence[str]) -> bool:
    """Whether labels are such as A, B, C, or Fast and Slow, or Top 20%.

    >>> name_classes(["A items", "B items"]), name_classes(["A-100", "A-200"])
    (True, False)
    """
    letters = {found[1] for found in map(_LETTER.fullmatch, labels) if found}
    are_lettered = all(map(_LETTER.fullmatch, labels[:2])) and letters >= {"A", "B"}
    are_speeds = all(re.fullmatch(rf"(?:{_SPEED} ?)+", words_of(label)) for label in labels)
    return are_lettered or are_speeds or all(map(percent_in, labels))


def percent_in(label: str) -> float | None:
    """The share that a label names, or the end of its range.

    >>> percent_in("Top 2,5 %"), percent_in("10-20%"), percent_in("A")
    (2.5, 20.0, None)
    """
    found = _PERCENT_LABEL.fullmatch(label)
    digits = found[1].replace(",", ".") if found else ""
    return float(digits) if re.fullmatch(r"\d+\.?\d*", digits) else None
