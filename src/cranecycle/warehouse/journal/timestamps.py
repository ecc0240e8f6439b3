"""Reading a journal's times: dates in any usual spelling, times of day, time zones, or numbers."""

import re
from datetime import UTC, datetime
from typing import NoReturn

import numpy as np
import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import listing, quoted
from cranecycle.readers.demand.choose_rows.body import Body, Mask
from cranecycle.readers.demand.choose_rows.item_labels import tidy
from cranecycle.readers.demand.choose_rows.non_items import last_filled
from cranecycle.readers.demand.find_table.sample import mostly
from cranecycle.readers.demand.headings import mentions
from cranecycle.readers.demand.numbers import is_number, read_both_ways
from cranecycle.readers.sheets.texts import factorize
from cranecycle.warehouse.journal.words import DATE, MONTHS, TIME_ZONES

Times = tuple[Floats, datetime | None]

ORDERS = {"day-first": (2, 1, 0), "month-first": (2, 0, 1), "year-first": (0, 1, 2)}
"""Where a date has its year, month and day."""
SECONDS = {"milliseconds": 1e-3, "seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400}
DAY = SECONDS["days"]
_FIRST_YEAR = 1970
"""A year of two digits lies in the century from this one."""
_NAME, _GAP = r"[^\W\d_]{3,}", r"(?:st|nd|rd|th|er)?(?: de |[-./, 年月년월]+)"
_DATE = rf"^(?:{_NAME},? |\w\w[.,]+ )??(?P<a>[0-9]{{1,4}}|{_NAME})(?P<gap>{_GAP})"
_DATE += rf"(?P<b>[0-9]{{1,2}}|{_NAME}){_GAP}(?P<c>[0-9]{{4}}|[0-9]{{1,2}})[.日일]?"
_CLOCK = (
    r"^(?P<h>[0-9]{1,2})[:.h](?P<m>[0-5][0-9])(?:[:.](?P<s>[0-5][0-9](?:[.,][0-9]+)?))?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|uhr|h)? ?(?P<zone>[a-z]{1,5})?"
    r" ?(?:(?P<zh>[-+][0-9]{1,2}):?(?P<zm>[0-9]{2})?)?$"
)
_BETWEEN = r"([0-9][.日일]?)(?:[Tt_\s,-]+| at )([0-9]{1,2}[:.h][0-9]{2})"
_COMPACT = r"^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)"
_DIGITS = rf"{_COMPACT}(?:[Tt ]?(\d\d)(\d\d)(\d\d)?|\.0+$|\b)"
# A spreadsheet gives a time of day the date on which its calendar starts.
_NO_DATE = r"^(?:1899-12-3[01]|190[04]-01-01|1970-01-01)[ tT]"
_UNITS = {"milliseconds": "ms", "seconds": "s|secs?", "minutes": "mins?", "hours": "h|hrs?"}


def is_date(texts: list[str], headed: bool) -> bool:
    """Digits alone are a date only under a heading that says so."""
    pattern = rf"(?!\D+\d+$){_DATE}(?:$|[t_ ,-]+(?:at )?\d\d?[:.h]\d\d)"
    return _mostly_match(f"{pattern}|{_DIGITS}" if headed else pattern, texts)


def is_clock(texts: list[str], headed: bool) -> bool:
    """14.30, 143000 and a share of a day are a time of day only under a heading that says so."""
    pattern = rf"{_NO_DATE}|\d\d?:\d\d"
    if headed:
        pattern += r"|\d\d?[.h]\d\d$|\d{1,6}$|0[.,]\d+$"
    return _mostly_match(pattern, texts)


def _mostly_match(pattern: str, texts: list[str]) -> bool:
    return mostly(lambda text: re.match(pattern, text.lower().strip("=\"'")), texts, 0.501)


def read_times(body: Body, columns: list[int], form: str | None) -> Times:
    """The seconds of each row that is kept, and what they count from if the file has dates."""
    date, *clocks = columns
    column = _Column(body, date)
    first = column.cells.head(300).to_list()
    is_numeric = mostly(is_number, first, 0.501) and not _mostly_match(_DIGITS, first)
    are_numbers = form in SECONDS or is_numeric
    if are_numbers:
        seconds = column.numbers(form)
    else:
        spelt = column.cells.str.replace(_DIGITS, "$1-$2-$3 $4:$5:$6").str.replace(" ::|:$", "")
        parts = spelt.str.replace(_BETWEEN, "$1\t$2").str.splitn("\t", 2).struct.unnest()
        days = column.days(parts.to_series(0), form)
        seconds = days * DAY + column.of_day(parts.to_series(1).fill_null("0:00"))
    for clock in clocks:
        if (seconds % DAY).any():
            cause = f"{body.layout.title(date)} has its own times of day"
            raise QuestionError(cause, f"give {body.layout.option('time', date)}")
        column = _Column(body, clock)
        seconds = seconds + _times_of_day(column)
    epoch = datetime(1970, 1, 1, tzinfo=UTC if column.has_time_zones else None)
    return seconds, None if are_numbers else epoch


def _times_of_day(column: "_Column") -> Floats:
    """The seconds in a column that has no dates."""
    cells = column.cells.str.replace(_NO_DATE, "")
    if cells.str.contains(r"^(?:0|0[.,][0-9]+)$").all():  # A spreadsheet's share of a day.
        return np.round(cells.str.replace(",", ".").cast(float).to_numpy() * DAY)
    if cells.str.contains(r"^\d{1,6}$").all():
        width = len(max(cells.unique(), key=len))
        cells = cells.str.zfill(width + width % 2).str.pad_end(6, "0")
        cells = cells.str.replace(r"(..)(..)(..)", "$1:$2:$3")
    return column.of_day(cells)


class _Column:
    """The `cells` of the rows that are kept. Each distinct date or time of day is read once."""

    def __init__(self, body: Body, column: int) -> None:
        self.body = body
        self.column = column
        self.rows = np.flatnonzero(body.kept)
        self.has_time_zones = False
        source = self.rows
        if body.layout.options.fill_down:
            source = last_filled(body.is_blank(column, np.arange(body.length)))[source]
        self.cells = body.column(column).gather(source).fill_null("").str.strip_chars("=\"' \xa0\t")

    def refuse(self, bad: Mask, fault: str = "is no date or time") -> None:
        if not bad.any():
            return
        first = int(bad.argmax())
        text = self.cells[first]
        layout = self.body.layout
        skip = f"skip it with {layout.where(self.column, '!=' + text)}"
        way_out = f"write it as in 2026-01-31 14:30, or {skip}"
        if not text:
            way_out = f"{skip} if it is a subtotal, or give --fill-down for the date above"
        cause = f"{quoted(text)} in {layout.title(self.column)} {fault}"
        raise self.body.error(self.rows[first], cause, way_out)

    def numbers(self, form: str | None) -> Floats:
        layout = self.body.layout
        readings = read_both_ways(self.cells)
        marks = layout.options.decimal or ".,"
        numbers = min(map(readings.values, marks), key=lambda values: np.isnan(values).sum())
        self.refuse(np.isnan(numbers))
        unit = form if form in SECONDS else _unit(layout.names[self.column], numbers)
        if unit is None:
            raise QuestionError(
                f"{layout.title(self.column)} holds numbers without a unit",
                "give --time-format seconds, minutes or hours, or --time-format days as in Excel",
            )
        self.body.remark(f"the times are {unit}")
        return (numbers * SECONDS[unit]).round(0 if unit == "days" else 6)

    def days(self, dates: pl.Series, form: str | None) -> Floats:
        """Since 1970. Without a `form`, in the one order of day, month and year that fits all."""
        parts, ids = _parts(dates, _DATE + "$")
        readings = {form: _days(parts, ORDERS[form])} if form else _plausible_readings(parts)
        best = min(readings, key=lambda name: np.isnan(readings[name]).sum())
        days = readings[best]
        self.refuse(np.isnan(days)[ids])
        if rivals := [n for n, x in readings.items() if np.isfinite(x).all() and (x != days).any()]:
            first = int((readings[rivals[0]] != days)[ids].argmax())
            self._ask_order(dates, first, {n: readings[n][ids[first]] for n in [best, *rivals]})
        is_iso = parts["a"].str.contains(r"^\d{4}$").to_numpy()
        if not is_iso.all():
            if parts["a"].str.contains(r"\d").all():
                self.body.remark(f"the dates are {best}")
            if is_iso.any() and (parts["c"].filter(is_iso).cast(int) <= 12).all():
                fault = "is unlike the dates whose day and month a spreadsheet may have swapped"
                self.refuse(~is_iso[ids], fault)
        # Where 9999 stands for no date, a year of two digits makes it 1999.
        if np.diff(np.unique(days)).max(initial=0) > 3650:
            earliest, latest = dates[int(days[ids].argmin())], dates[int(days[ids].argmax())]
            gap = f"nothing moves for ten years between {quoted(earliest)} and {quoted(latest)}"
            self.body.remark(gap, "correct the stray date, or skip it with --where")
        return np.asarray(days[ids])

    def _ask_order(self, dates: pl.Series, place: int, day_by_order: dict[str, float]) -> NoReturn:
        days = (str(np.datetime64(int(day), "D")) for day in day_by_order.values())
        options = listing((f"--time-format {order}" for order in day_by_order), "or")
        cause = f"{quoted(dates[place])} could be {listing(days, 'or')}"
        raise self.body.error(self.rows[place], cause, f"give {options}")

    def of_day(self, clocks: pl.Series) -> Floats:
        """Seconds after the date's midnight in UTC."""
        parts, ids = _parts(clocks, _CLOCK)
        hour, minute, second, offset_hours, offset_minutes = (
            pl.col(name).str.replace(",", ".").cast(float) for name in ("h", "m", "s", "zh", "zm")
        )
        half, zone = pl.col("half"), pl.col("zone")
        of_24 = (
            pl.when(half == "p").then(hour % 12 + 12).when(half == "a").then(hour % 12)
        ).otherwise(hour)
        # A time zone that we do not know is harmless if it is the only one.
        other = 0.0 if parts["zone"].n_unique() == 1 else np.nan
        by_name = zone.fill_null("z").replace_strict(
            TIME_ZONES, default=other, return_dtype=pl.Float64
        )
        sign = pl.when(offset_hours < 0).then(-1).otherwise(1)
        offset = pl.coalesce(offset_hours + sign * offset_minutes.fill_null(0) / 60, by_name)
        in_utc = (of_24 - offset) * 3600 + minute * 60 + second.fill_null(0)
        of_day = pl.when(hour * 60 + minute <= 24 * 60).then(in_utc)
        seconds, zoned = parts.select(of_day, zoned=pl.coalesce(zone, "zh").is_not_null())
        self.refuse(np.isnan(seconds.to_numpy())[ids])
        self.refuse(~zoned.to_numpy()[ids] & zoned.any(), "lacks the time zone that others have")
        self.has_time_zones = zoned.any()
        return np.asarray(seconds.to_numpy()[ids])


def _parts(cells: pl.Series, pattern: str) -> tuple[pl.DataFrame, np.ndarray]:
    texts, ids = factorize(cells)
    return tidy(texts).str.to_lowercase().str.extract_groups(pattern).struct.unnest(), ids


def _unit(heading: str, numbers: Floats) -> str | None:
    """By the heading, or by the sizes that Unix and spreadsheets give to the dates of our time."""
    low, high = numbers.min(), numbers.max()
    named = (u for u in SECONDS if mentions(heading, f"(?:{u}?|{_UNITS.get(u, 'd')})"))
    is_serial = low > 30_000 and high < 70_000
    is_dated = mentions(heading, DATE)
    is_plain = mentions(heading, r"(?:time\w*|t|ts)") and not (is_serial or is_dated)
    by_size = {
        "days": is_serial and is_dated,
        "milliseconds": low > 1e11 and high < 1e13,
        "seconds": high < 1e10 and (low > 1e8 or is_plain),
    }
    return next(named, None) or next(filter(by_size.get, by_size), None)


def _plausible_readings(parts: pl.DataFrame) -> dict[str, Floats]:
    readings = {name: _days(parts, order) for name, order in ORDERS.items()}
    # Nobody puts the month before a point, and a year of two digits seldom comes first.
    if parts["gap"].str.starts_with(".").all():
        del readings["month-first"]
    if np.ptp(readings["year-first"]) >= np.ptp(readings["day-first"]):
        del readings["year-first"]
    return readings


def _days(parts: pl.DataFrame, order: tuple[int, int, int]) -> Floats:
    """Since 1970, or NaN. A year of four digits or a month's name outweighs the `order`."""
    a, b, c = cells = [pl.col(name) for name in "abc"]
    year, month, day = (cells[k] for k in order)
    if order == ORDERS["year-first"]:  # A date that ends with its year cannot be read so.
        ends_with_year = c.str.len_chars() == 4
        year = pl.when(ends_with_year).then(c).otherwise(year)
        day = pl.when(ends_with_year).then(None).otherwise(day)
    iso = a.str.contains(r"^\d{4}$")  # 2026-01-31
    name_first = a.str.contains(r"\D")  # Jan 31, 2026
    name_between = b.str.contains(r"\D")  # 31 Jan 2026
    year = pl.when(iso).then(a).when(name_first | name_between).then(c).otherwise(year)
    month = pl.when(name_first).then(a).when(iso | name_between).then(b).otherwise(month)
    day = pl.when(iso).then(c).when(name_first).then(b).when(name_between).then(a).otherwise(day)
    by_name = (pl.when(month.str.contains(f"^(?:{m})")).then(n) for n, m in enumerate(MONTHS, 1))
    month = pl.coalesce(month.cast(int, strict=False), *by_name)
    year = year.cast(int, strict=False)
    year = pl.when(year < 100).then((year - _FIRST_YEAR) % 100 + _FIRST_YEAR).otherwise(year)
    text = pl.format("{}-{}-{}", year, month, day)
    days = text.str.to_date("%Y-%m-%d", strict=False).cast(pl.Int32).cast(pl.Float64)
    # SAP and SQL Server write 9999 and 1900 for no date.
    return parts.select(pl.when(days.is_between(1, 80_000)).then(days)).to_series().to_numpy()
