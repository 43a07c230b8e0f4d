# The CRPS of samples as a sort and a dot product, on what workloads/kernel.js wrote: crps.py ROWS COLUMNS PATH
import json, os, resource, statistics, sys, time

os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np

rows, cols = int(sys.argv[1]), int(sys.argv[2])
data = np.fromfile(sys.argv[3])
y, x = data[:rows], data[rows:].reshape(rows, cols)
weights = (2 * np.arange(1, cols + 1) - cols - 1) / cols**2
runs = []
for _ in range(5):
    start = time.perf_counter()
    scores = np.abs(x - y[:, None]).mean(axis=1) - np.sort(x, axis=1) @ weights
    runs.append(time.perf_counter() - start)
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps({"seconds": statistics.median(runs), "megabytes": megabytes, "values": [*scores[:100], scores.sum()]}))
