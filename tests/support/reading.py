"""Fixtures that write a file and read its demand."""

import shlex
import warnings
from pathlib import Path

import pytest
from openpyxl import Workbook

from cranecycle.errors import InputError, InputWarning
from cranecycle.readers.demand.reader import read_demand
from cranecycle.readers.table_options import SWITCHES


@pytest.fixture
def samples():
    return Path(__file__).parents[1] / "readers/demand/samples"


@pytest.fixture
def save(tmp_path):
    """Write bytes, text with " / " for line ends, or a dict of sheets; a path stays as it is."""

    def write(content, name=None):
        if isinstance(content, Path):
            return content
        path = tmp_path / (name or ("picks.xlsx" if isinstance(content, dict) else "picks.csv"))
        if isinstance(content, dict):
            book = Workbook()
            book.remove(book.active)
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        elif isinstance(content, str):
            path.write_bytes(content.replace(" / ", "\n").encode())
        else:
            path.write_bytes(content)
        return path

    return write


@pytest.fixture
def read(save):
    """Each item's demand, from a file that must raise no warning or else the one given."""

    def demand_of(content, warns=None, **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            # The fonts that the web page's formulas left open may be collected at any time.
            warnings.filterwarnings("ignore", r"unclosed file .*\.ttf", ResourceWarning)
            curve = read_demand(save(content), **options)
        messages = [str(warning.message) for warning in caught]
        assert all(warning.category is InputWarning for warning in caught), messages
        assert any(warns in message for message in messages) if warns else not messages, messages
        return dict(zip(curve.items, curve.demand.tolist(), strict=True))

    return demand_of


@pytest.fixture
def refusal(save):
    """The message for a bad file, which must be one line that names the file and a way out."""

    def message_for(content, **options):
        path = save(content)
        with pytest.raises(InputError) as raised:
            read_demand(path, **options)
        message = str(raised.value)
        assert "\n" not in message
        assert path.name in message
        assert "; " in message
        return message

    return message_for


def keywords(typed):
    """Options as they are typed in a shell, as keywords of `read_demand`."""
    words, options = shlex.split(typed), {}
    while words:
        key = words.pop(0).removeprefix("--").replace("-", "_")
        options[key] = key in SWITCHES or words.pop(0)
    return options


@pytest.fixture
def settle(save, read):
    """The demand with the option that an error or a warning gives. No doubt may remain."""

    def demand_with(content, advice, **options):
        path = save(content)
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                read_demand(path, **options)
                messages = [str(warning.message) for warning in caught]
            except InputError as error:
                messages = [str(error)]
        assert any(advice in message for message in messages), messages
        return read(path, **options | keywords(advice))

    return demand_with
