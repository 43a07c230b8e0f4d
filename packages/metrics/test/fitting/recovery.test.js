import { describe, expect, test } from "vitest";
import { crps, fit_distribution, logs } from "../../src/index.js";
import { createRandom } from "../../src/numeric/random.js";
import { lawOf } from "../../src/parametric/law.js";
import { allFamilies } from "../../src/parametric/registry.js";

const plain = { location: 3, scale: 2 };
const bounds = { lower: 0, upper: 9 };
const masses = { lmass: 0.2, umass: 0.1 };
const logarithmic = { locationlog: 3, scalelog: 0.4 };
const pieces = { location: 3, scale1: 1, scale2: 2 };

/** For each family, the parameters to recover and those to fix. */
const TRUTH = {
  norm: [{ mean: 1e6, sd: 2 }],
  logis: [plain],
  lapl: [plain],
  t: [{ ...plain, df: 3 }],
  mixnorm: [{ m: [-2, 3], s: [1, 0.5], w: [0.3, 0.7] }],
  "2pexp": [pieces],
  "2pnorm": [pieces],
  exp: [{ rate: 1e-5 }],
  gamma: [{ shape: 2.5, rate: 400 }],
  csg0: [{ shape: 1.5, rate: 0.4, shift: 1.2 }],
  llapl: [logarithmic],
  llogis: [logarithmic],
  lnorm: [{ locationlog: 3, scalelog: 1.2 }],
  beta: [{ shape1: 2, shape2: 5 }, bounds],
  unif: [{ min: 2, max: 7 }],
  exp2: [plain],
  expM: [{ ...plain, mass: 0.3 }],
  gev: [{ ...plain, shape: -0.2 }],
  gpd: [{ ...plain, shape: 0.3 }],
  binom: [{ prob: 0.3 }, { size: 12 }],
  hyper: [{}, { m: 10, n: 7, k: 8 }],
  nbinom: [{ size: 2, mu: 9 }],
  pois: [{ lambda: 126000 }],
};
for (const base of ["norm", "logis", "t"]) {
  const fixed = base === "t" ? { ...bounds, df: 4 } : bounds;
  const free = base === "norm" ? { mean: 3, sd: 2 } : plain;
  TRUTH[`c${base}`] = [free, fixed];
  TRUTH[`t${base}`] = [free, fixed];
  TRUTH[`gtc${base}`] = [{ ...free, ...masses }, fixed];
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe.each(allFamilies().map(({ names }) => names[0]))("%s", (family) => {
  test.each(Object.entries({ crps, logs }))("is recovered from seeded draws by %s", (rule, score) => {
    const [free, fixed = {}] = TRUTH[family];
    const [law, random, size] = [lawOf("test", family, { ...free, ...fixed }), createRandom(7), 400];
    // One draw from each of equally likely strata: a small sample then pins the parameters down.
    const y = Array.from({ length: size }, (_, i) => law.quantile((i + random()) / size));
    const fit = fit_distribution(y, { family, rule, fixed, ...(family === "mixnorm" ? { components: 2 } : {}) });
    expect(fit.converged, fit.message).toBe(true);
    expect(fit.score).toBeCloseTo(mean(score(y, family, fit.predict())), 9);
    expect(fit.score).toBeLessThanOrEqual(mean(score(y, family, { ...free, ...fixed })) + 1e-9);
    for (const [name, truth] of Object.entries(free)) {
      const found = typeof truth === "number" ? [fit.parameters[name]] : fit.parameters[name];
      for (const [k, value] of [truth].flat().entries()) expect(Math.abs(found[k] / value - 1), name).toBeLessThan(0.1);
    }
  });
});
