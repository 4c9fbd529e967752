"""SciPy's coherence of two series of 2^24 samples, made from the same SplitMix64 sequence as Mora's."""
from time import perf_counter

import numpy as np
from scipy.signal import coherence

bits = np.arange(1, 2**25 + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
for shift, factor in (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1):
    bits ^= bits >> np.uint64(shift)
    bits *= np.uint64(factor)
first, second = (bits >> np.uint64(11)).reshape(2, -1) * 2.0**-53
del bits
second += first

began = perf_counter()
values = coherence(first, second, nperseg=4096)[1]
print(perf_counter() - began, *values)
