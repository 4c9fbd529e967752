"""Writes input.csv (one channel a line), expected.csv and methods.csv. Committed from SciPy 1.17.1."""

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

# The other methods, on the first n samples. Uneven times are 0.25 (i + 0.4 sin i²).
with open("methods.csv", "w") as out:
    print("method,n,bin,frequency,first,second", file=out)
    for n in (40, 333):
        a, b = x[:n] - x[:n].mean(), y[:n] - y[:n].mean()
        tapers = signal.windows.dpss(n, 3, 5)
        f, _ = signal.periodogram(a, fs=4)
        cross = np.mean([signal.csd(a, b, fs=4, window=w, noverlap=0)[1] for w in tapers], axis=0)
        power = np.mean([signal.periodogram(a, fs=4, window=w)[1] for w in tapers], axis=0)
        for k in (0, 1, 7, len(f) - 1):
            print("MULTITAPER", n, k, f[k], power[k], cross[k].imag, sep=",", file=out)
            print("PERIODOGRAM", n, k, f[k], *(signal.periodogram(c, fs=4)[1][k] for c in (a, b)), sep=",", file=out)
        t = 0.25 * (np.arange(n) + 0.4 * np.sin(np.arange(n) ** 2.0))
        step = (t[-1] - t[0]) / (n - 1)
        for k in (1, 7, n + 3):
            # The grid depends on the usual step: the mean of the steps within 30% of their median.
            steps = np.diff(t)
            median = np.sort(steps)[len(steps) // 2]
            usual = steps[abs(steps - median) < 0.3 * median].mean()
            frequency = k / (2 * round(2 * n * step / usual) * usual)
            powers = (2 * step * float(signal.lombscargle(t, c, np.array([2 * np.pi * frequency]))) for c in (a, b))
            print("LOMB_SCARGLE", n, k, frequency, *powers, sep=",", file=out)
