"""Makes one documented call after another, with no browser, and prints how each went as JSON.

The arguments are the docs' snippets. A call's result is the page that its view saves.
"""

import inspect
import json
import sys
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import motifscope
import networkx as nx
import pandas as pd
from IPython.core.formatters import DisplayFormatter

CLUB = nx.Graph(nx.karate_club_graph().edges)
nx.set_node_attributes(CLUB, {node: node % 2 for node in CLUB}, "team")
nx.set_edge_attributes(CLUB, 2, "strength")
EDGES = pd.DataFrame(list(CLUB.edges), columns=["from", "to"])
TEAMS = pd.DataFrame({"id": list(CLUB), "side": [node % 2 for node in CLUB]})
nx.write_edgelist(CLUB, "club.txt", data=False)
TEAMS.to_csv("teams.csv", index=False)

GRAPHS = {
    "networkx": CLUB,
    "igraph": igraph.Graph(list(CLUB.edges)),
    "sparse": nx.to_scipy_sparse_array(CLUB, nodelist=range(34)),
    "table": EDGES,
    "path": Path("club.txt"),
    "path as text": "club.txt",
}
#: The values that the docstring of `show` gives or describes, for each argument.
ARGUMENTS: dict[str, list[Any]] = {
    "seed": [0, [0, 1]],
    "motif": ["triangle", "edge"],
    "method": ["bisection", "flow", "mappr"],
    "settings": [{"max_size": 40}],
    "weight": ["strength", None],
    "pos": [nx.circular_layout(CLUB), [(node, -node) for node in CLUB]],
    "nodes": [TEAMS, "teams.csv"],
    "colour_by": ["team"],
    "controls": ["seed"],
    "height": [300],
}


def snippet(code: str) -> motifscope.View:
    names: dict[str, Any] = {"motifscope": motifscope, "G": nx.les_miserables_graph()}
    exec(code, names)
    return names["view"]


def with_seeds(first: Any, then: Any) -> motifscope.View:
    view = motifscope.show(CLUB, first)
    view.seeds = then
    return view


def calls() -> dict[str, Callable[[], motifscope.View]]:
    show = motifscope.show
    made = {f"snippet {number}": partial(snippet, code) for number, code in enumerate(sys.argv[1:], 1)}
    made |= {kind: partial(show, graph) for kind, graph in GRAPHS.items()}
    for name, values in ARGUMENTS.items():
        made |= {f"{name} {number}": partial(show, CLUB, **{name: value}) for number, value in enumerate(values, 1)}
    made["exclude 1"] = partial(show, CLUB, 0, exclude=1)
    made["exclude 2"] = partial(show, CLUB, 0, exclude=[1, 2])
    made["motif 3"] = partial(show, CLUB.to_directed(), motif="m7")
    made["read 1"] = partial(show, EDGES, read={"source": "from", "directed": True, "repeats": "sum"})
    made["read 2"] = partial(show, EDGES, read={"source": "to", "target": "from"})
    made["seeds set"] = partial(with_seeds, None, [5])
    made["seeds cleared"] = partial(with_seeds, 5, None)
    return made


def outcome(name: str, call: Callable[[], motifscope.View]) -> dict[str, Any]:
    try:
        view = call()
        view.observe(print, "members")
        view.save(f"{name}.html")
        shown, _ = DisplayFormatter().format(view)
    except Exception:
        return {"error": traceback.format_exc()}
    state = {member: getattr(view, member) for member in ("seeds", "members", "answer", "pins", "doubts")}
    return {**state, "page": f"{name}.html", "tag": shown["text/html"].split(" src=")[0]}


outcomes = {name: outcome(name, call) for name, call in calls().items()}
print(json.dumps({"arguments": list(inspect.signature(motifscope.show).parameters), "outcomes": outcomes}))
