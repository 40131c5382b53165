"""Writes seeded graphs with the real pandas, networkx, NumPy and SciPy, and prints what each file must hold.

Usage: write.py FOLDER SEED. For R, it leaves each graph in FOLDER/for-r, where write.R takes it up.
"""

import json
import random
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

EDGE_COUNTS = [4, 7, 40, 600, 5000]
SYLLABLES = ["an", "bo", "cy", "di", "el", "fa", "gu", "ha", "ix", "jo", "ka", "lu", "më", "no", "pé", "ri"]
LARGEST_DENSE_MATRIX = 150


def random_graph(rng, edge_count, ids, weights):
    node_count = max(4, round(edge_count / rng.choice([1.2, 3, 8])), round((2 * edge_count) ** 0.5) + 2)
    shape = nx.gnm_random_graph(node_count, edge_count, seed=rng.randrange(1 << 30))
    shape.remove_nodes_from(list(nx.isolates(shape)))
    if ids == "named":
        names = set()
        while len(names) < len(shape):
            names.add("".join(rng.choices(SYLLABLES, k=rng.randint(2, 4))).capitalize())
        labels = rng.sample(sorted(names), len(shape))
    else:
        labels = range(len(shape)) if ids == "from-0" else rng.sample(range(1, 300_000), len(shape))
    graph = nx.relabel_nodes(shape, dict(zip(shape, labels, strict=True)))
    for _, _, data in graph.edges(data=True):
        if weights != "none":
            data["weight"] = rng.randint(1, 9) if weights == "whole" else round(rng.uniform(0.1, 5), 3)
    return graph


def rows_of(graph):
    return [(a, b, *data.values()) for a, b, data in graph.edges(data=True)]


def write_json(path, data):
    path.write_text(json.dumps(data))


def writers_by_id(graph, ids, weights):
    """Each keeps the nodes' own ids."""
    table = nx.to_pandas_edgelist(graph)
    unnamed = pd.DataFrame(rows_of(graph))
    renamed = unnamed.set_axis(["pupil", "mate", "minutes"][: unnamed.shape[1]], axis=1)
    yield "pandas.csv", table.to_csv
    yield "pandas-unindexed.csv", lambda path: table.to_csv(path, index=False)
    yield "pandas.tsv", lambda path: table.to_csv(path, sep="\t")
    yield "pandas-shuffled.csv", table.sample(frac=1, random_state=1).to_csv
    yield "pandas-unnamed.csv", unnamed.to_csv
    yield "pandas-renamed.csv", renamed.to_csv
    yield "pandas-renamed-unindexed.csv", lambda path: renamed.to_csv(path, index=False)
    yield "pandas-saved-twice.csv", renamed.reset_index(names="Unnamed: 0").to_csv
    yield "pandas-with-a-gap.csv", pd.concat([table, table.iloc[:1, :1]], ignore_index=True).to_csv
    yield "pandas.json", table.to_json
    yield "pandas-printed.txt", table.to_string
    for packing in ["gz", "bz2", "xz", "zip", "tar", "tar.bz2"]:
        yield f"pandas.csv.{packing}", table.to_csv
    yield "networkx.edgelist", lambda path: nx.write_edgelist(graph, path)
    yield "networkx-commas.csv", lambda path: nx.write_edgelist(graph, path, delimiter=",")
    yield "networkx-weighted.txt", lambda path: nx.write_weighted_edgelist(graph, path)
    yield "networkx-multiline.txt", lambda path: nx.write_multiline_adjlist(graph, path)
    yield "networkx.graphml", lambda path: nx.write_graphml(graph, path)
    yield "networkx.gexf", lambda path: nx.write_gexf(graph, path)
    yield "networkx-links.json", lambda path: write_json(path, nx.node_link_data(graph, edges="edges"))
    yield "networkx-adjacency.json", lambda path: write_json(path, nx.adjacency_data(graph))
    yield "networkx-cytoscape.json", lambda path: write_json(path, nx.cytoscape_data(graph))
    if weights == "none":
        yield "networkx-adjacency.txt", lambda path: nx.write_adjlist(graph, path)
    if len(graph) <= LARGEST_DENSE_MATRIX:
        yield "pandas-matrix.csv", nx.to_pandas_adjacency(graph).to_csv
    array = np.array(rows_of(graph))
    yield "numpy-edges.npy", lambda path: np.save(path, array)
    yield "numpy-edges.npz", lambda path: np.savez(path, array)
    if ids != "named":
        yield "numpy-edges.txt", lambda path: np.savetxt(path, array)
        yield "numpy-turned.npy", lambda path: np.save(path, array.T)


def writers_by_place(graph):
    """Each numbers the nodes in the graph's order. It comes with the first number."""
    sparse = nx.to_scipy_sparse_array(graph)
    yield "networkx.gml", 0, lambda path: nx.write_gml(graph, path)
    yield "networkx.net", 1, lambda path: nx.write_pajek(graph, path)
    yield "scipy.mtx", 1, lambda path: scipy.io.mmwrite(path, sparse)
    for layout in ["csr", "csc", "coo", "bsr"]:
        yield f"scipy-{layout}.npz", 0, lambda path, layout=layout: scipy.sparse.save_npz(path, sparse.asformat(layout))
    if len(graph) <= LARGEST_DENSE_MATRIX:
        dense = nx.to_numpy_array(graph)
        yield "scipy-dense.mtx", 1, lambda path: scipy.io.mmwrite(path, dense)
        yield "scipy-dia.npz", 0, lambda path: scipy.sparse.save_npz(path, sparse.todia())
        yield "numpy-matrix.npy", 0, lambda path: np.save(path, dense)
        yield "numpy-matrix.txt", 1, lambda path: np.savetxt(path, dense)
        yield "pandas-bare-matrix.csv", 0, lambda path: pd.DataFrame(dense).to_csv(path, index=False)


def main(folder, seed):
    rng = random.Random(seed)
    (folder / "for-r").mkdir()
    kinds = [(ids, weights) for ids in ["from-0", "scattered", "named"] for weights in ["none", "whole", "fractions"]]
    for edge_count in EDGE_COUNTS:
        for ids, weights in kinds if edge_count < 100 else rng.sample(kinds, 3):
            graph = random_graph(rng, edge_count, ids, weights)
            stem = f"{edge_count}-{ids}-{weights}"
            side = rng.sample(list(graph), len(graph) // 2)
            facts = {
                "nodes": len(graph),
                "edges": edge_count,
                "cut": nx.cut_size(graph, side, weight="weight"),
                "volume": nx.volume(graph, side, weight="weight"),
            }
            files = [(name, side, write) for name, write in writers_by_id(graph, ids, weights)]
            places = [list(graph).index(node) for node in side]
            files += [(name, [first + at for at in places], write) for name, first, write in writers_by_place(graph)]
            for name, members, write in files:
                write(folder / f"{stem}-{name}")
                print(json.dumps({"file": f"{stem}-{name}", "side": members, **facts}))
            pd.DataFrame(rows_of(graph)).to_csv(folder / "for-r" / stem, header=False, index=False)
            print(json.dumps({"stem": stem, "side": side, **facts}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
