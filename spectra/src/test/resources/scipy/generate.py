"""Writes input.csv (one channel a line) and expected.csv. The committed files come from SciPy 1.17.1."""

import numpy as np
from scipy import signal

WINDOWS = {"RECTANGULAR": "boxcar", "BLACKMAN_HARRIS": "blackmanharris", "FLAT_TOP": "flattop"}
CASES = [
    ("HANN", "CONSTANT", 16, 8),
    ("HANN", "CONSTANT", 15, 7),
    ("HANN", "LINEAR", 223, 200),
    ("HANN", "NONE", 446, 440),
    ("RECTANGULAR", "NONE", 2, 0),
    ("RECTANGULAR", "NONE", 3, 1),
    ("HAMMING", "LINEAR", 30, 0),
    ("BLACKMAN", "CONSTANT", 49, 48),
    ("BLACKMAN_HARRIS", "NONE", 64, 48),
    ("FLAT_TOP", "LINEAR", 21, 5),
    ("BARTLETT", "CONSTANT", 13, 6),
    ("TUKEY", "CONSTANT", 22, 11),
]

rng = np.random.default_rng(1)
x = np.round(rng.normal(size=480) + np.linspace(1, 3, 480), 2)
y = np.round(0.6 * np.roll(x, 2) + rng.normal(size=480), 2)
np.savetxt("input.csv", [x, y], fmt="%g", delimiter=",")

with open("expected.csv", "w") as out:
    print("window,detrend,segment,overlap,bin,frequency,Pxx,Pyy,re,im,coherence", file=out)
    for window, detrend, segment, overlap in CASES:
        options = dict(
            fs=4,
            window=WINDOWS.get(window, window.lower()),
            detrend=detrend != "NONE" and detrend.lower(),
            nperseg=segment,
            noverlap=overlap,
        )
        f, cross = signal.csd(x, y, **options)
        powers = [signal.welch(channel, **options)[1] for channel in (x, y)]
        columns = [f, *powers, cross.real, cross.imag, signal.coherence(x, y, **options)[1]]
        for k in sorted({0, 1, len(f) - 2, len(f) - 1}):
            print(window, detrend, segment, overlap, k, *(float(c[k]) for c in columns), sep=",", file=out)
