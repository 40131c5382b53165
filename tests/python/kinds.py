"""The karate club in each form that `show` takes, with the seed and the cluster that it must give."""

from pathlib import Path

import igraph
import motifscope
import networkx as nx
import numpy as np
import pandas as pd

CLUB = nx.Graph(nx.karate_club_graph().edges)
#: The cheapest triangle cut around node 0 has conductance 2/57.
QUERY = {"settings": {"aim": "conductance"}, "controls": "seed", "height": 260}
AWKWARD = {
    0: 'say "hi", 王',
    1: 2.0,
    2: "2.0",
    3: " two\nlines ",
    4: "",
    5: frozenset([1]),
    6: "nodedef>",
    7: "007",
    8: 7,
}


def relabelled(name):
    return nx.relabel_nodes(CLUB, name), name


def cases():
    """Each has a graph, and the node object for each of the club's numbers."""
    ends = np.array(CLUB.edges)
    named = igraph.Graph(ends.tolist())
    named.vs["name"] = [f"v{index}" for index in range(34)]
    nx.write_edgelist(CLUB, Path("club.txt"), data=False)
    yield "tuples", *relabelled(lambda node: (np.int64(node // 6), node % 6))
    yield "numpy", *relabelled(np.int64)
    yield "awkward", *relabelled(lambda node: AWKWARD.get(node, 100 + node))
    yield "igraph", igraph.Graph(ends.tolist()), int
    yield "named", named, "v{}".format
    yield "sparse", nx.to_scipy_sparse_array(CLUB, nodelist=range(34)), int
    yield "table", pd.DataFrame({"when": range(900, 978), "i": ends[:, 0], "j": ends[:, 1]}), int
    yield "floats", pd.DataFrame(ends.astype(float)), float
    yield "grouped", pd.DataFrame(ends, columns=["a", "b"]).groupby(["a", "b"]).size(), int
    yield "adjacency", nx.to_pandas_adjacency(relabelled("n{}".format)[0]), "n{}".format
    yield "path", Path("club.txt"), str


VIEWS = {name: (motifscope.show(graph, node(0), **QUERY), node) for name, graph, node in cases()}


def cut_and_volume(members):
    triangles = [set(clique) for clique in nx.enumerate_all_cliques(CLUB) if len(clique) == 3]
    corners = [len(triangle & members) for triangle in triangles]
    return sum(0 < count < 3 for count in corners), sum(corners)


def is_right(view, node):
    own = {(type(node(number)), node(number)): number for number in CLUB}
    members = {own[type(member), member] for member in view.members}
    return 0 in members and view.seeds == [node(0)] and cut_and_volume(members) == (2, view.answer["volume"])


def wrong():
    return [name for name, (view, node) in VIEWS.items() if not is_right(view, node)]
