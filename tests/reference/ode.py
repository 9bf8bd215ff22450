"""Prints the reference values in tests/tests/ode/problems.rs, and SciPy's work at each error.

The references are SciPy's DOP853 and Radau at the tightest tolerance that they take.
"""
import numpy as np
from scipy.integrate import solve_ivp


def arenstorf(t, y):
    mu = 0.012277471
    x, z, u, v = y
    d1, d2 = ((x + mu) ** 2 + z * z) ** 1.5, ((x - 1 + mu) ** 2 + z * z) ** 1.5
    return [u, v, x + 2 * v - (1 - mu) * (x + mu) / d1 - mu * (x - 1 + mu) / d2,
            z - 2 * u - (1 - mu) * z / d1 - mu * z / d2]


def pleiades(t, y):
    dx, dy = (p[None, :] - p[:, None] for p in (y[:7], y[7:14]))
    pull = np.arange(1, 8) / (dx * dx + dy * dy + np.eye(7)) ** 1.5
    return np.concatenate([y[14:], (pull * dx).sum(1), (pull * dy).sum(1)])


def van_der_pol(t, y):
    return [y[1], 1000 * (1 - y[0] ** 2) * y[1] - y[0]]


def robertson(t, y):
    first, second = 1e4 * y[1] * y[2] - 0.04 * y[0], 3e7 * y[1] ** 2
    return [first, -first - second, second]


def hires(t, y):
    bound = 280 * y[5] * y[7]
    return [-1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007, 1.71 * y[0] - 8.75 * y[1],
            -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4], 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
            -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
            -bound + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
            bound - 1.81 * y[6], 1.81 * y[6] - bound]


# Each with its end, its start, its absolute tolerance over its relative one, and its methods.
PROBLEMS = [
    (arenstorf, 17.0652165601579625588917206249, [0.994, 0, 0, -2.00158510637908252240537862224],
     1, ["RK45", "DOP853"]),
    (pleiades, 3, [3, 3, -1, -3, 2, -2, 2, 3, -3, 2, 0, 0, -4, 4,
                   0, 0, 0, 0, 0, 1.75, -1.5, 0, 0, 0, -1.25, 1, 0, 0], 1, ["RK45", "DOP853"]),
    (van_der_pol, 2000, [2, 0], 1, ["Radau"]),
    (robertson, 1e5, [1, 0, 0], 1e-6, ["Radau"]),
    (hires, 321.8122, [1, 0, 0, 0, 0, 0, 0, 0.0057], 1e-4, ["Radau"]),
]

for f, end, start, floor, methods in PROBLEMS:
    def run(method, tolerance):
        return solve_ivp(f, (0, end), start, method, rtol=tolerance, atol=tolerance * floor)

    truth = run(methods[-1], 2.3e-14).y[:, -1]
    if f is arenstorf:
        truth = np.array(start)  # The orbit is periodic.
    print(f.__name__, [float(f"{x:.14e}") for x in truth])
    for method in methods:
        # The least-squares line of log evaluations on log error. Jacobians are not counted.
        runs = [run(method, 10 ** (-k / 4)) for k in (range(16, 33) if method == "Radau" else range(24, 45))]
        errors = [np.max(np.abs(r.y[:, -1] - truth) / (floor + np.abs(truth))) for r in runs]
        slope, offset = np.polyfit(np.log10(errors), np.log10([r.nfev for r in runs]), 1)
        print(f"    {method}: [{offset:.4f}, {slope:.4f}], errors {min(errors):.0e} to {max(errors):.0e}")
