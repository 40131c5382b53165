"""pandas tables, written as CSV. The figure finds their columns as it does in any file."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from ._source import File, Nodes, Source, text_of


def _id_of(value: object) -> str:
    """The reader trims a cell, and takes 2.0 for 2."""
    return text_of(value).strip().removesuffix(".0") if isinstance(value, float) else text_of(value).strip()


class TableNodes(Nodes):
    """The values in the columns that the figure took for the edges' ends."""

    def __init__(self, table: Any) -> None:
        self._table = table
        self._reading: Mapping[str, Any] | None = None
        self._nodes: dict[str, Hashable] = {}

    def id_of(self, node: Hashable) -> str:
        return _id_of(node)

    def node_of(self, node_id: str) -> Hashable:
        return self._nodes.get(node_id, node_id)

    def learn(self, reading: Mapping[str, Any]) -> None:
        if reading == self._reading:
            return
        self._reading = reading
        source = self._column(reading.get("source"), 0)
        # A matrix has no column of targets.
        target = self._column(reading.get("target"), 0 if reading.get("format") == "matrix" else 1)
        prefix = "c" if reading.get("bipartite") else ""
        self._nodes = {prefix + _id_of(node): node for node in target} | {_id_of(node): node for node in source}

    def _column(self, name: str | None, otherwise: int) -> list[Any]:
        headers = [str(header).strip() for header in self._table.columns]
        place = otherwise if name is None else headers.index(name) if name in headers else int(name.lstrip("#")) - 1
        return list(self._table.iloc[:, place].dropna().drop_duplicates().tolist())


def _with_index(table: Any) -> Any:
    """An index that only numbers the rows is left out."""
    index = table.index
    is_matrix = len(index) > 4 and index.equals(table.columns)
    if any(name is not None for name in index.names) or index.nlevels > 1:
        return table.reset_index()
    return table.reset_index(names="") if is_matrix or index.dtype.kind not in "iu" else table.copy()


def _csv(name: str, table: Any) -> File:
    holds_tuples = [
        kind.kind == "O" and isinstance(table.iat[0, place], tuple) for place, kind in enumerate(table.dtypes)
    ]
    written = table.copy(deep=False)
    for place in (place for place, holds in enumerate(holds_tuples) if holds):
        written.isetitem(place, table.iloc[:, place].map(text_of))
    content = written.to_csv(index=False, lineterminator="\n").encode(errors="backslashreplace")
    return File(name, content, {"encoding": "utf-8", "header": True})


def file_of_table(name: str, table: Any) -> File:
    return _csv(name, _checked(table))


def _checked(table: Any) -> Any:
    if table.empty:
        raise ValueError("The table is empty.")
    return _with_index(table.to_frame() if table.ndim == 1 else table)


def from_table(table: Any) -> Source:
    edges = _checked(table)
    return Source(_csv("Table", edges), TableNodes(edges))
