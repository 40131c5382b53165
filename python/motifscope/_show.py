"""From whatever the caller holds to a view of it."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._graphs import from_igraph, from_networkx, from_sparse
from ._source import File, Nodes, Source
from ._tables import file_of_table, from_table
from ._view import View

USUAL_CONTROLS = "seed motif method tools caption timeline formula answer settings compare share"
_METHODS_WITHOUT_WEIGHTS = ("tglc", "hosploc", "truss")


def _is_from(library: str, value: object) -> bool:
    """By name, so that none of these libraries has to be installed."""
    return any(f"{kind.__module__}.".startswith(f"{library}.") for kind in type(value).__mro__)


def _file_at(path: str | os.PathLike[str]) -> File:
    found = Path(path).expanduser()
    content = found.read_bytes()
    if content.startswith(b'{"motifscope":'):
        raise ValueError(f"{found} is a workspace. Open it in the app, or show the graph's own file.")
    return File(found.name, content)


def _camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)


def _source_of(graph: Any, weight: str | None, pos: Any) -> Source:
    for library, convert in (("networkx", from_networkx), ("igraph", from_igraph), ("scipy.sparse", from_sparse)):
        if _is_from(library, graph):
            return convert(graph, weight, pos)
    if _is_from("pandas", graph):
        source = from_table(graph)
    elif isinstance(graph, (str, os.PathLike)):
        source = Source(_file_at(graph), Nodes())
    else:
        kinds = "a networkx or igraph graph, a SciPy sparse matrix, a pandas table of edges, or a path"
        raise TypeError(f"show() takes {kinds}, not {type(graph).__name__}.")
    if pos is not None:
        raise ValueError("pos= is for graphs and matrices. For a table or a file, give nodes= with columns x and y.")
    if weight != "weight":
        source.file.options["weight"] = "none" if weight is None else weight
    return source


def show(
    graph: Any,
    seed: Any = None,
    *,
    exclude: Any = None,
    motif: str = "triangle",
    method: str = "bisection",
    settings: Mapping[str, object] | None = None,
    weight: str | None = "weight",
    pos: Any = None,
    nodes: Any = None,
    colour_by: str | None = None,
    read: Mapping[str, object] | None = None,
    controls: str = USUAL_CONTROLS,
    height: int = 640,
) -> View:
    """Makes a live figure of the graph. It appears when it is the last value of a cell, or is passed to `display`.

    Args:
        graph: A networkx or igraph graph, a SciPy sparse matrix, a pandas table of edges, or a file's path.
        seed: A node, or a list of nodes.
        exclude: A node that does not belong, or a list of them.
        motif: Such as "triangle", "edge" or "m7".
        method: Such as "bisection", "flow" or "mappr".
        settings: The method's settings, such as {"max_size": 40}. Bisection's aim is "community" unless it is given.
        weight: The attribute or column that holds the edges' weights, or None to leave them out.
        pos: The nodes' positions, as a dict or in the nodes' order. By default their `pos`, or `x` and `y`.
        nodes: A table or a path with the nodes' attributes or known communities.
        colour_by: A node attribute.
        read: Reading options, such as {"source": "from", "directed": True, "repeats": "sum"}.
        controls: The parts of the figure to show, as the element's attribute has them.
        height: In pixels.
    """
    source = _source_of(graph, weight, pos)
    source.file.options.update({_camel(name): value for name, value in (read or {}).items()})
    files = [source.file]
    if nodes is not None:
        files.append(file_of_table("Nodes", nodes) if _is_from("pandas", nodes) else _file_at(nodes))

    chosen = {"aim": "community"} if method == "bisection" else {}
    for name, value in (settings or {}).items():
        chosen[_camel(name)] = str(value).lower() if isinstance(value, bool) else str(value)
    query = {
        "seeds": [],
        "method": method,
        "motif": motif,
        "weights": "none" if weight is None or method in _METHODS_WITHOUT_WEIGHTS else "minimum",
        "allowPieces": False,
        "settings": chosen,
    }
    work = {"ask": query, "pins": [], "view": "explore", **({"colourBy": colour_by} if colour_by else {})}
    view = View(files, source.nodes, work, controls=controls, height=height)
    view.seeds = seed
    view.exclude = exclude
    return view
