"""peer.py GRAPH SEEDS METHOD: prints the milliseconds that the authors' C++ takes for each seed, as JSON."""

import gzip
import json
import sys
import time

import chszlablib
import numpy as np
from scipy import sparse

graph_file, seeds_file, method = sys.argv[1:]
with (gzip.open if graph_file.endswith(".gz") else open)(graph_file, "rt") as lines:
    ends = np.array([line.split()[:2] for line in lines if line[0].isdigit()], dtype=np.int64)
ids, pairs = np.unique(ends, return_inverse=True)
pairs = pairs.reshape(-1, 2)
pairs = pairs[pairs[:, 0] != pairs[:, 1]]
one_way = sparse.csr_array((np.ones(len(pairs)), pairs.T), shape=(len(ids), len(ids)))
adjacency = (one_way + one_way.T).sorted_indices()

times: list[float] = []
for seed in np.searchsorted(ids, np.loadtxt(seeds_file, dtype=np.int64)):
    graph = chszlablib.Graph.from_csr(adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int32))
    start = time.perf_counter()
    chszlablib.Decomposition.motif_cluster(graph, int(seed), method=method, bfs_depths=[1, 2, 3])
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps(times))
