"""holling3 at size 100 by Euler-Maruyama, with one NumPy array over all the paths."""
from collections import deque
from time import perf_counter

import numpy as np

size, paths, steps, delay, step = 100, 20_000, 5_000, 40, 0.01

began = perf_counter()
generator = np.random.Generator(np.random.SFC64(2021))
state = np.outer([16.0 * size, 6.0 * size], np.ones(paths))
prey, predators = state
hunted = deque([predators * np.exp(-predators / prey)] * delay)
noise = np.empty_like(state)
for _ in range(steps):
    hunted.append(predators * np.exp(predators / np.minimum(-prey, -1e-300)))
    gains = 2 * step * prey, 2 * np.exp(-delay * step) * step * hunted.popleft()
    losses = gains[0] * prey / (20 * size) + 5.5 * step * hunted[-1], step * predators
    generator.standard_normal(out=noise)
    for count, gain, loss, kick in zip(state, gains, losses, noise):
        kick *= np.sqrt(gain + loss)
        count += gain - loss + kick
    np.maximum(state, 0, out=state)
print(perf_counter() - began, *(f(count / size) for count in state for f in (np.mean, np.std)))
