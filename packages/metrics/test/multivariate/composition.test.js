import { energyOfShares } from "@forescore/metrics/kernels";
import { expect, test } from "vitest";

/** The probability of each count from 0 to n, by convolving n trials. */
function binomial(n, p) {
  let masses = [1];
  for (let trial = 0; trial < n; trial++)
    masses = [...masses, 0].map((mass, k) => mass * (1 - p) + (masses[k - 1] ?? 0) * p);
  return masses;
}

// With two categories, vectors of counts lie on a line, so the energy score is √2 times the CRPS of the first count.
test.each([
  [5, 2, [0.3]],
  [40, 9, [0.1, 0.3, 0.35]],
  [600, 330, [0.5, 0.52]],
])("with a total of %i, the energy score is within its simulation error of the exact one", (total, count, ps) => {
  const mixture = ps.map((p) => binomial(total, p));
  let [below, crps] = [0, 0];
  for (let k = 0; k < total; k++) {
    below += mixture.reduce((sum, masses) => sum + masses[k], 0) / ps.length;
    crps += (below - Number(count <= k)) ** 2;
  }
  const samples = Array.from({ length: 300 }, (_, s) => Float64Array.of(ps[s % ps.length], 0, 1 - ps[s % ps.length]));
  const found = energyOfShares(Float64Array.of(count, 0, total - count), samples);
  // 30,000 vectors give a standard error of under 1%.
  expect(Math.abs(found / (Math.SQRT2 * crps) - 1)).toBeLessThan(0.03);
});
