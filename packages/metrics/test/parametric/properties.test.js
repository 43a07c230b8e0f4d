import { crps_sample } from "@forescore/metrics";
import { createRandom } from "@forescore/metrics/numeric/random";
import { lawOf } from "@forescore/metrics/parametric/law";
import { allFamilies } from "@forescore/metrics/parametric/registry";
import { describe, expect, test } from "vitest";
import { generators } from "./generators.js";

const grid = (law, length) => Array.from({ length }, (_, i) => law.quantile((i + 0.5) / length));
const average = (values) => values.reduce((a, b) => a + b) / values.length;

describe.each(allFamilies().map(({ names }) => names[0]))("%s", (family) => {
  function forLaws(count, hard, check) {
    const draw = generators(createRandom(count), hard)[family];
    for (let i = 0; i < count; i++) {
      const parameters = draw();
      check(lawOf("test", family, parameters), JSON.stringify(parameters));
    }
  }

  test("the CRPS is finite and not negative, and the LogS is a number", () => {
    forLaws(40, true, (law, label) => {
      for (const y of [-1e12, -1, 0, 1e-300, 2.5, 1e12, ...[1e-9, 0.3, 0.5, 1 - 1e-9].map(law.quantile)]) {
        const score = law.crps(y);
        expect(score >= 0 && score < Infinity, `${label} at ${y}: ${score}`).toBe(true);
        expect(law.logs(y), `${label} at ${y}`).not.toBeNaN();
      }
      for (const y of [-Infinity, Infinity])
        expect([law.crps(y), law.logs(y), law.cdf(y)], label).toEqual([Infinity, Infinity, Number(y > 0)]);
    });
  });

  test("the quantile is where the cdf reaches its level", () => {
    forLaws(25, true, (law, label) => {
      for (const p of [1e-6, 0.03, 0.41, 0.77, 1 - 1e-6]) {
        const x = law.quantile(p);
        const rounding = 1e-13 * Math.abs(x) + 1e-300;
        expect(law.cdf(x + rounding), `${label} at ${p}`).toBeGreaterThan(p - 1e-9);
        expect(law.cdf(x - rounding), `${label} at ${p}`).toBeLessThan(p + 1e-9);
      }
    });
  });

  test("in the hard regions, the CRPS changes with y as that of its own quantiles does", () => {
    forLaws(8, true, (law, label) => {
      const x = grid(law, 200);
      const [low, high] = [x[20] - (x[100] - x[20]), x[150]];
      const gap = law.crps(high) - law.crps(low) - (crps_sample(high, x) - crps_sample(low, x));
      // The slope is 2 F - 1, and the grid's cdf is within 1 / 400 of F.
      expect(Math.abs(gap), label).toBeLessThanOrEqual((high - low) / 199 + 1e-10 * law.crps(low));
    });
  });

  test("the CRPS, mean and variance are close to those of its own quantiles", () => {
    forLaws(4, false, (law, label) => {
      const x = grid(law, 2000);
      const mean = average(x);
      const variance = average(x.map((value) => (value - mean) ** 2));
      for (const y of [x[0] - 1, x[600], x[1900] + 0.3])
        expect(Math.abs(law.crps(y) / crps_sample(y, x) - 1), `${label} at ${y}`).toBeLessThan(0.005);
      expect(Math.abs(law.mean() - mean) / Math.sqrt(variance), label).toBeLessThan(0.005);
      expect(Math.abs(law.variance() / variance - 1), label).toBeLessThan(0.04);
    });
  });
});
