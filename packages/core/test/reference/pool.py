# Writes pool.json, the quantiles of weighted mixtures, by bisection on scipy's splines: python3 pool.py > pool.json
import json

import numpy as np
from scipy.interpolate import CubicHermiteSpline
from scipy.stats import norm

LEVELS = np.array([0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975])
MEMBERS = [[1, 3, 4, 8, 20, 45, 130], [-50, 1, 1.5, 2, 30, 31, 90], [10, 11, 12, 13, 14, 15, 16]]
WEIGHTS = [[1, 1, 1], [0.7, 0.2, 0.1], [1, 0, 3]]


def tail(values, levels):
    z = norm.ppf(levels)
    sd = (values[1] - values[0]) / (z[1] - z[0])
    return norm(values[0] - sd * z[0], sd)


def cdf_of(values):
    values = np.array(values, float)
    lower, upper = tail(values[:2], LEVELS[:2]), tail(values[-2:], LEVELS[-2:])
    secants = np.diff(LEVELS) / np.diff(values)
    slopes = np.r_[lower.pdf(values[0]), (secants[1:] + secants[:-1]) / 2, upper.pdf(values[-1])]
    for k, secant in enumerate(secants):
        slopes[k : k + 2] *= min(1, 3 * secant / np.hypot(*slopes[k : k + 2]))
    spline = CubicHermiteSpline(values, LEVELS, slopes)
    return lambda x: lower.cdf(x) if x < values[0] else upper.cdf(x) if x > values[-1] else float(spline(x))


def quantile(cdfs, weights, level):
    low, high = -1e3, 1e3
    for _ in range(70):
        middle = (low + high) / 2
        if np.average([cdf(middle) for cdf in cdfs], weights=weights) >= level:
            high = middle
        else:
            low = middle
    return high


cdfs = [cdf_of(values) for values in MEMBERS]
pools = [{"weights": weights, "quantiles": [quantile(cdfs, weights, p) for p in LEVELS]} for weights in WEIGHTS]
print(json.dumps({"levels": list(LEVELS), "members": MEMBERS, "pools": pools}))
