"""leiden.py GRAPH TURNS: prints the milliseconds that igraph's Leiden takes in each turn, as JSON."""

import gzip
import json
import sys
import time

import igraph

with gzip.open(sys.argv[1], "rt") as lines:
    graph = igraph.Graph.TupleList(line.split()[:2] for line in lines if line[0].isdigit())

times: list[float] = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    graph.community_leiden(objective_function="modularity")
    times.append(1000 * (time.perf_counter() - start))
print(json.dumps(times))
