"""The works that a report can cite."""

import json
import re
from functools import cache
from typing import Any

from cranecycle.pipeline.job import JobError
from cranecycle.report.programs import pandoc
from cranecycle.report.text import to_latex

_OPENING = r"@\w+\s*[{(]\s*(?P<key>[^\s,{}]+)\s*,"


def authors_by_key(frame: str, bibtex: str) -> dict[str, str]:
    """As a sentence names them. The `frame` may list works too, whose authors we do not know."""
    keys = re.findall(r"\\bibitem(?:\[.*?\])?\{(.*?)\}", frame) + re.findall(_OPENING, bibtex)
    return {key: _authors(_works(bibtex).get(key, {})) for key in keys}


def for_bibtex(bibtex: str) -> str:
    """Give each entry the fields that BibTeX's styles print, where it has biblatex's instead."""

    def completed(entry: re.Match[str]) -> str:
        work = _works(bibtex).get(entry["key"], {})
        present = re.findall(r"(\w+)\s*=", entry["fields"].lower())
        [[year, *_], *_] = work.get("issued", {}).get("date-parts") or [[""]]
        fields = {
            "year": str(year),
            "journal": work.get("container-title") if "journaltitle" in present else None,
            # An entry of a type that a style does not know is printed as `misc`.
            "howpublished": work.get("publisher") if "institution" in present else None,
            "note": f"doi:{work['DOI']}" if "DOI" in work else work.get("URL"),
        }
        added = [f"{k} = {{{to_latex(v)}}}," for k, v in fields.items() if v and k not in present]
        return " ".join([entry["opening"], *added]) + entry["fields"]

    return re.sub(
        rf"(?P<opening>{_OPENING})(?P<fields>(?s:.*?))(?=@\w+\s*[{{(]|\Z)", completed, bibtex
    )


@cache
def _works(bibtex: str) -> dict[str, Any]:
    try:
        works = json.loads(pandoc("--from=biblatex", "--to=csljson", text=bibtex))
    except JobError:  # BibTeX forgives more, and the web page warns of this.
        return {}
    return {work["id"]: work for work in works}


def _authors(work: dict[str, Any]) -> str:
    parts = ("dropping-particle", "non-dropping-particle", "family", "literal")
    people = work.get("author", [])
    names = [" ".join(person[part] for part in parts if part in person) for person in people]
    return f"{names[0]} et al." if len(names) > 2 else " and ".join(names)
