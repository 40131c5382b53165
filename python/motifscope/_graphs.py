"""Graph objects, written as GDF: it holds lone nodes and attributes, leaves nothing to guess, and is quick to write."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import repeat
from typing import Any

from ._source import File, Nodes, Source, text_of

Attributes = Mapping[Any, Any]
#: Its ends, its weight and its sign.
Edge = tuple[Hashable, Hashable, object, object]


def _on_one_line(value: object) -> str:
    return " ".join(text_of(value).split())


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _cell(value: object) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, bool):
        return str(int(value))
    return str(value) if isinstance(value, (int, float)) else _quoted(_on_one_line(value))


class ListedNodes(Nodes):
    """Nodes of any kind. Those that read alike, such as 1 and "1", get ids that differ."""

    def __init__(self, nodes: Iterable[Hashable]) -> None:
        self.ids: dict[Hashable, str] = {}
        self._nodes: dict[str, Hashable] = {}
        for node in nodes:
            node_id = _on_one_line(node) or "(empty)"
            while node_id in self._nodes:
                node_id = f"{node_id} #{len(self._nodes)}"
            self.ids[node] = node_id
            self._nodes[node_id] = node

    def is_one(self, value: object) -> bool:
        if isinstance(value, (tuple, frozenset)):
            return value in self.ids or not all(part in self.ids for part in value)
        return super().is_one(value)

    def id_of(self, node: Hashable) -> str:
        if node not in self.ids:
            examples = ", ".join(repr(known) for known, _ in zip(self.ids, range(3), strict=False))
            raise ValueError(f"The graph has no node {node!r}. Its first nodes are {examples}.")
        return self.ids[node]

    def node_of(self, node_id: str) -> Hashable:
        return self._nodes.get(node_id, node_id)


def _column_name(name: object) -> str:
    """In GDF a comma ends a column's declaration, and the word "default" its name."""
    words = text_of(name).replace(",", " ").split()
    return " ".join(f"{word}_" if word.lower() == "default" else word for word in words) or "_"


def _with_position(attributes: Attributes, position: Any) -> Attributes:
    if position is None or isinstance(position, str) or len(position) < 2:
        return attributes
    others = {name: value for name, value in attributes.items() if name != "pos"}
    return {**others, "x": float(position[0]), "y": float(position[1])}


def _source(
    name: str, nodes: Mapping[Any, Attributes], edges: Iterable[Edge], pos: Any, *, directed: bool, repeats: bool
) -> Source:
    listed = ListedNodes(nodes)
    quoted = {node: _quoted(node_id) for node, node_id in listed.ids.items()}
    if pos is not None and not isinstance(pos, Mapping):
        pos = dict(zip(nodes, pos, strict=True))
    rows = [_with_position(data, data.get("pos") if pos is None else pos.get(node)) for node, data in nodes.items()]
    columns = list(dict.fromkeys(column for row in rows for column in row))

    lines = [",".join(["nodedef>name VARCHAR", *(f"{_column_name(column)} VARCHAR" for column in columns)])]
    for node, row in zip(nodes, rows, strict=True):
        lines.append(",".join([quoted[node], *(_cell(row.get(column)) for column in columns)]))
    lines.append("edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,sign VARCHAR")
    lines.extend(f"{quoted[start]},{quoted[end]},{_cell(weight)},{_cell(sign)}" for start, end, weight, sign in edges)

    options = {"format": "gdf", "encoding": "utf-8", "directed": directed, **({"repeats": "sum"} if repeats else {})}
    return Source(File(name or "Graph", "\n".join(lines).encode(errors="backslashreplace"), options), listed)


def _require_attribute(weight: str | None, is_there: bool) -> None:
    if weight not in (None, "weight") and not is_there:
        raise ValueError(f"No edge has the attribute {weight!r}, which weight= names.")


def from_networkx(graph: Any, weight: str | None, pos: Any) -> Source:
    _require_attribute(weight, weight == "weight" or any(weight in data for *_, data in graph.edges(data=True)))
    edges = ((start, end, data.get(weight), data.get("sign")) for start, end, data in graph.edges(data=True))
    nodes = dict(graph.nodes(data=True))
    return _source(str(graph.name), nodes, edges, pos, directed=graph.is_directed(), repeats=graph.is_multigraph())


def from_igraph(graph: Any, weight: str | None, pos: Any) -> Source:
    """The nodes are the vertices' names where each has its own, and otherwise their indexes."""
    _require_attribute(weight, weight in graph.es.attributes())
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    is_named = len(set(columns.get("name", ()))) == graph.vcount() > 0
    names: Sequence[Hashable] = columns.pop("name") if is_named else range(graph.vcount())
    nodes = {node: {name: values[index] for name, values in columns.items()} for index, node in enumerate(names)}
    weights, signs = (graph.es[name] if name in graph.es.attributes() else repeat(None) for name in (weight, "sign"))
    listed = zip(graph.get_edgelist(), weights, signs, strict=False)
    edges = ((names[start], names[end], size, sign) for (start, end), size, sign in listed)
    name = str(graph["name"]) if "name" in graph.attributes() else ""
    return _source(name, nodes, edges, pos, directed=graph.is_directed(), repeats=graph.has_multiple())


def from_sparse(matrix: Any, weight: str | None, pos: Any) -> Source:
    """The nodes are the rows' numbers, and the graph is directed unless the matrix is symmetric."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"An adjacency matrix is square, and this one has the shape {matrix.shape}.")
    # Converting adds up any repeated entries.
    summed = matrix.tocsr()
    directed = bool((summed != summed.T).nnz)
    entries = summed.tocoo()
    kept = (entries.data != 0) & (directed | (entries.row <= entries.col))
    values = entries.data[kept]
    weights = values.tolist() if weight is not None and (values != 1).any() else repeat(None)
    edges = zip(entries.row[kept].tolist(), entries.col[kept].tolist(), weights, repeat(None), strict=False)
    nodes: dict[int, Attributes] = dict.fromkeys(range(matrix.shape[0]), {})
    return _source("Matrix", nodes, edges, pos, directed=directed, repeats=False)
