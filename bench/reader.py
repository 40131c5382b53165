"""reader.py FILE: prints the time and the peak memory of NetworKit's EdgeListReader on one thread, as JSON."""

import json
import resource
import sys
import time

import networkit

networkit.setNumberOfThreads(1)
start = time.perf_counter()
graph = networkit.graphio.EdgeListReader("\t", 0).read(sys.argv[1])
ms = 1000 * (time.perf_counter() - start)
kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"ms": ms, "bytes": 1024 * kilobytes, "edges": graph.numberOfEdges()}))
