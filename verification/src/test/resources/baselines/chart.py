"""The growth rate of holling3's coexistence on 100 x 100 cells, from LAPACK's eigenvalues of a collocation matrix."""
from time import perf_counter

import numpy as np

degree = 10

began = perf_counter()
delay = np.repeat(np.linspace(0.02, 0.65, 100), 100)
attack = np.tile(np.linspace(1, 5, 100), 100)

# Differentiation on the Chebyshev points of [-1, 0], from 0 backwards.
points = (np.cos(np.linspace(0, np.pi, degree + 1)) - 1) / 2
gaps = np.subtract.outer(points, points) + np.identity(degree + 1)
products = gaps.prod(axis=1)
derivative = np.divide.outer(products, products) / gaps
derivative -= np.diag(derivative.sum(axis=1))

# At the equilibrium v/u = log(2) - delay, and these are the slopes of v exp(-v/u).
share = np.log(2) - delay
by_prey, by_predators = share**2 * np.exp(-share), (1 - share) * np.exp(-share)
prey = 20 - 10 * attack * share * np.exp(-share)

generators = np.kron(derivative, np.identity(2)) / delay.reshape(-1, 1, 1)
generators[:, :2, :] = 0
generators[:, 0, 0] = 2 - prey / 5 - attack * by_prey
generators[:, 0, 1] = -attack * by_predators
generators[:, 1, 1] = -1
generators[:, 1, -2:] = (np.exp(share) * np.array([by_prey, by_predators])).T
rates = np.linalg.eigvals(generators).real.max(axis=1)
print(perf_counter() - began, *rates)
