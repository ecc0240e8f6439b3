"""What the user can say about a table. The readers, commands and cases take their options here."""

import re
import shlex
from collections.abc import Callable, Iterable, Mapping
from dataclasses import Field, dataclass, field, fields
from inspect import Parameter, cleandoc, signature
from textwrap import fill
from typing import Any, ClassVar, Literal, Self, TypeVar

from cranecycle.errors import InputError, suggestion
from cranecycle.ground.spelling import as_flag, option

Reader = TypeVar("Reader", bound=Callable[..., Any])

SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "bar": "|"}
SWITCHES = "fill_down", "keep_idle", "cumulative", "per_item"
# The pattern of each option's value, and how to write one.
_FORMS = {
    "where": (r"([^=]+?) *([<>]=?) *(0)|([^=]*?[^=<>! ]) *(!?=)(.*)", "COLUMN=VALUE or COLUMN<0"),
    "rows": (r" *([1-9]\d{0,8})? *: *([1-9]\d{0,8})? *", "FIRST:LAST, as in 3:120 or 3:"),
    "keep": (r" *\d{1,9}(?: *, *\d{1,9})* *", "the numbers of rows, as in 14 or 2,14"),
    "count": ("lines|quantity", "lines or quantity"),
    "decimal": ("point|comma|[.,]", "point or comma"),
    "separator": (r"tab|\\t|space|comma|semicolon|bar|[\t !#-/:-@\[-`{-~]", "a sign, tab or space"),
}


def flag(key: str, value: object) -> str:
    """An option as it is typed in a shell.

    >>> print(flag("where", "Qty<0"), flag("rows", "3:14"))
    --where 'Qty<0' --rows 3:14
    """
    text = str(value)
    if not re.fullmatch(r"[\d:,]+", text):
        text = shlex.quote(text) if "'" in text else f"'{text}'"
    return f"{as_flag(key)} {text}"


def _parts(key: str, text: str) -> list[str]:
    pattern, form = _FORMS.get(key, (".*", ""))
    if not (found := re.fullmatch(pattern, text, re.DOTALL)):
        raise InputError(f"{option(key)} is {text!r}; give {form}")
    return list(found.groups(""))


def declared(metavar: str, says: str, default: object = None) -> Any:
    return field(default=default, metadata={"metavar": metavar, "help": says})


def _described(each: Field[Any]) -> str:
    form = each.metadata["metavar"] or "True or False"
    return fill(f"{each.name} : {form}. {each.metadata['help']}", 96, subsequent_indent="    ")


@dataclass(frozen=True)
class TableOptions:
    """Those of any table of items. `of` takes them as users give them."""

    amount: ClassVar[str] = "quantity"  # What messages call the numbers, and their option.
    shops_are_sites: ClassVar[bool] = False  # In demand, a column of shops lists the customers.
    item: str | None = declared("COLUMN", "The column of the item codes.")
    sheet: str | None = declared(
        "NAME[,NAME]", "The sheet by name or number, or several with the same headings."
    )
    rows: str | None = declared(
        "FIRST:LAST", "The rows of the table, header included; either end may be left out."
    )
    where: list[str] | None = declared(  # noqa: RUF009
        "COLUMN=VALUE[,VALUE]",
        "The rows that count; also !=VALUE, <0 or >0, and * is any text. "
        "A row must meet each one given.",
    )
    count: Literal["lines", "quantity"] | None = declared(
        "lines|quantity", "What one request or load is: a row, or a unit of its quantity."
    )
    keep: str | None = declared("ROW[,ROW]", "Rows that are items, whatever they look like.")
    fill_down: bool = declared("", "An empty item cell repeats the one above.", False)
    separator: str | None = declared("SIGN", "What divides the columns: a sign, tab or space.")
    encoding: str | None = declared("NAME", "The text's encoding, such as cp1252.")
    decimal: str | None = declared("point|comma", "The decimal mark.")

    @classmethod
    def of(cls, **given: Any) -> Self:
        if unknown := given.keys() - cls.names():
            key = min(unknown)
            raise TypeError(f"unexpected keyword argument {key!r}; {suggestion(key, cls.names())}")
        return cls(**{k: as_typed(k, value) for k, value in given.items() if value is not None})

    @classmethod
    def names(cls) -> list[str]:
        return [each.name for each in fields(cls)]

    @classmethod
    def keywords_of(cls, reader: Reader) -> Reader:
        """Show the options to `help` and Jupyter, in the place of a reader's `**options`.

        They take that of `{options}` in its docstring too.
        """
        *parameters, _ = signature(reader).parameters.values()
        named = {parameter.name for parameter in parameters}
        for each in fields(cls):
            if each.name not in named:
                keyword = Parameter(each.name, Parameter.KEYWORD_ONLY, default=each.default)
                parameters.append(keyword)
        reader.__signature__ = signature(reader).replace(parameters=parameters)  # type: ignore[attr-defined]
        lines = "\n".join(map(_described, fields(cls)))
        reader.__doc__ = cleandoc(reader.__doc__ or "").replace("{options}", lines)
        return reader

    @property
    def columns(self) -> list[str]:
        """The columns that the options name."""
        whole = [getattr(self, key, None) for key in ("item", "demand", "slots")]
        pairs = [getattr(self, key, None) or "" for key in ("time", "quantity", "direction")]
        filtered = [column for column, _, _ in self.conditions]
        return list(filter(None, [*whole, *",".join(pairs).split(","), *filtered]))

    @property
    def conditions(self) -> list[list[str]]:
        """The column, the relation and the values of each `where`."""
        parts = (_parts("where", text) for text in self.where or ())
        return [part[:3] if part[0] else part[3:] for part in parts]

    @property
    def span(self) -> tuple[int | None, int | None]:
        first, last = (int(end) if end else None for end in _parts("rows", self.rows or ":"))
        return first, last


@dataclass(frozen=True)
class DemandOptions(TableOptions):
    amount = "demand"
    demand: str | None = declared(
        "COLUMN", "The column of the demand; Jan:Jun or Jan,Mar adds up columns."
    )
    slots: str | None = declared(
        "COLUMN", "The column of each item's slots, or of each class's items; one if there is none."
    )
    keep_idle: bool = declared("", "Items whose rows are all filtered out keep their slots.", False)
    cumulative: bool = declared("", "The rows are running totals of slots and demand.", False)
    per_item: bool = declared("", "The rows are classes, with the demand of one item each.", False)


def as_typed(key: str, value: Any) -> Any:
    """An option's value, checked, as the command line would have it."""
    if key in SWITCHES:
        return bool(value)
    if key == "where":
        if isinstance(value, Mapping):
            value = [f"{column}={_joined(values)}" for column, values in value.items()]
        texts = map(str, value if isinstance(value, list | tuple) else [value])
        return [text for text in texts if _parts(key, text)]  # It raises for a wrong one.
    text = _joined(value, ":" if key == "rows" else ",")
    parts = _parts(key, text)
    if key == "rows" and all(parts) and int(parts[0]) > int(parts[1]):
        raise InputError(f"{option(key)} is {text!r}; give the first row before the last")
    if key == "encoding":
        return _encoding(text)
    spelt = {"decimal": {"point": ".", "comma": ","}, "separator": {"\t": "tab", " ": "space"}}
    return spelt.get(key, {}).get(text, text)


def _encoding(name: str) -> str:
    name = re.sub(r"(?i)^windows-?(874|9\d\d)$", r"cp\1", name)
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        way_out = "give one such as cp1252"
        raise InputError(f"{option('encoding')} {name!r} is unknown; {way_out}") from None
    return name


def _joined(value: object, mark: str = ",") -> str:
    parts = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return mark.join("" if part is None else str(part) for part in parts)
