"""The words of stock journals, written as in `vocabulary`."""

from cranecycle.readers.demand.vocabulary import any_of

CLOCK = any_of(r"""
    \w*time\w* hours? \w*zeit\w* cputm tijd\w* heure hora ora tid\w* aika czas godzina cas время
    saat 时间 時刻
""")
DATE = any_of(r"\w*date \w*datum budat fecha dat[ao] pvm дата tarih 日付 日時 日期 일자 일시")
TIME = rf"(?:{CLOCK}|{DATE}|when|moment|at$|ts?$|days?|minutes?|seconds?)"
NOT_THE_TIME = any_of(r"""
    expir\w* exp best\sbefore bbd due lead cycle duration manufactur\w* mhd \w*haltbar\w* verfall\w*
    dauer tht peremption dluo caducidad vencimiento scadenza validade
""")
CHANGE = any_of("changes? done delta amount movement veranderung mutatie variation")
LOADS = any_of(r"loads? pallets? totes? palett\w+ palets? bancali behalter hus?")
PIECES = any_of("pcs? pieces? ea each stk? stuck(?:zahl)? stuks pce pz szt kg lbs? шт")
STOCK = any_of(r"""
    stock inventory hand onhand balance opening unrestricted \w*bestand \w*voorraad saldo
    existencias giacenza estoque zapas stan остаток 在庫 库存 재고
""")
NOT_MOVED = any_of(r"rate balance after remaining invoiced reserved")
FROM = any_of(r"from source src origin von quell\w* origine? origen desde da s(?=\swarehouse)")
TO = any_of(r"to dest destin\w+ target nach ziel\w* vers hacia hasta t(?=\swarehouse)")
STORAGE = any_of("stor(?:e|ed|age) put deposit (?:ein|zu)buchung eingelagert")
RETRIEVAL = any_of("(?:aus|ab)buchung ausgelagert")
# A return may come from a customer or go to a supplier, and a sales receipt is a sale.
EITHER_WAY = any_of(r"returns? retoure? sales\sreceipt revers\w+ cancel\w* storno")
SAP_TYPES = dict.fromkeys(["122", "161", "541", "551", "641", "643"], -1)
"""Beyond those of `vocabulary`. The type after each is its reversal."""

# How the months' names begin.
MONTHS = """
    jan|gen|ene|ian|sty|янв f[eé][bv]|lut|фев m[aä]e?r|mrz|maa|mrt|мар a[pbv]r|kwi|апр
    ma[yijg]|mei|ма[йя] jun|juin|giu|cze|июн jul|juil|lug|lip|июл aug|ao[uû]|ago|sie|авг
    se[pt]|wrz|сен o[cktu]t|pa[zź]|окт nov|listopada|ноя d[eé][czs]|dic|gru|дек
""".split()  # noqa: SIM905
TIME_ZONES = {
    **{"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1},
    **{"cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2, "eest": 3},
    **{"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
}
"""Hours ahead of UTC."""
