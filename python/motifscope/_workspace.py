"""The figure's work as a workspace file, and that file inside a page."""

from __future__ import annotations

import base64
import html
import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files as package_files
from typing import Any

from ._source import File

_VERSION = 3
#: Browsers hold a page as one text, and then as several copies.
_LARGEST_IN_A_PAGE = 200e6
#: A notebook stores its outputs, and saves them again and again.
_LARGEST_IN_A_NOTEBOOK = 10e6
#: What belongs to one answer.
_OF_AN_ANSWER = ("edited", "tryIndex", "position", "layout")


@cache
def static(name: str) -> str:
    return (package_files(__package__) / "static" / name).read_text(encoding="utf-8")


def _line(header: Mapping[str, Any]) -> str:
    return json.dumps(header, separators=(",", ":"))


def header_of(files: Sequence[File], work: Mapping[str, Any]) -> str:
    listed = [{"name": file.name, "size": len(file.content), "options": file.options} for file in files]
    return _line({"motifscope": _VERSION, "origin": {"kind": "file"}, "files": listed, "work": work})


def with_marks(header: str, seeds: list[str], exclude: list[str]) -> str:
    parsed = json.loads(header)
    work = {name: value for name, value in parsed["work"].items() if name not in _OF_AN_ANSWER}
    return _line({**parsed, "work": {**work, "ask": {**work["ask"], "seeds": seeds, "exclude": exclude}}})


def _encoded(header: str, content: bytes) -> str:
    return base64.b64encode(header.encode() + b"\n" + content).decode()


def page_of(header: str, content: bytes, controls: str) -> str:
    if len(content) > _LARGEST_IN_A_PAGE:
        raise ValueError("The graph packs to more than 200 MB, too much for one page.")
    parts = {
        "title": html.escape(f"Motif clustering of {json.loads(header)['files'][0]['name']}"),
        "controls": html.escape(controls),
        "groups": "",
        "workspace": _encoded(header, content),
        "picture": "",
        "script": static("standalone.js"),
    }
    return re.sub(r"\$(\w+)", lambda name: parts[name[1]], static("page.html"))


def output_of(header: str, content: bytes, controls: str, height: int) -> str:
    """The figure for a notebook that has no kernel behind it, such as one exported to HTML."""
    if len(content) > _LARGEST_IN_A_NOTEBOOK:
        return "<p>This graph is too large to be kept in the notebook. <code>view.save</code> writes it to a page.</p>"
    look = f'controls="{html.escape(controls)}" style="height: {height}px" autoplay'
    address = f"data:application/octet-stream;base64,{_encoded(header, content)}"
    return f'<motif-scope {look} src="{address}"></motif-scope><script>{static("standalone.js")}</script>'
