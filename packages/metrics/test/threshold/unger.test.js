import { crps, crps_cdf, crps_components, expected_crps_cdf, expected_rps_cdf, rps_cdf } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

// Unger (1985), Table 2: rain at Norfolk, Virginia, in mm. He gives the probabilities of exceeding each threshold.
const THRESHOLDS = [0, 0.1, 2.4, 6.2, 12.6, 25.3, 38, 50.7];
const BELOW = [1, 0.17, 0.09, 0.06, 0.03, 0.01, 0.01, 0].map((p) => 1 - p);
const RPS = [0.04, 0.7, 1.52, 2.4, 3.34, 4.32, 5.3, 6.3];
const CRPS = [0.09, 0.88, 3.38, 7.87, 16.84, 29.29, 41.74, 48.08];
const INSIDE = THRESHOLDS.map((x) => x + 0.05);

test.each(INSIDE.map((y, i) => [y, RPS[i], CRPS[i]]))("Unger's Table 2 at %d mm", (y, rps, score) => {
  expect(Math.abs(rps_cdf(y, BELOW, THRESHOLDS) - rps)).toBeLessThan(0.015);
  expect(Math.abs(crps_cdf(y, BELOW, THRESHOLDS) - score)).toBeLessThan(0.015);
});

test("an expected score is the mean over the forecast's own intervals", () => {
  const mean = (score) => INSIDE.reduce((total, y, i) => total + ((BELOW[i + 1] ?? 1) - BELOW[i]) * score(y), 0);
  expectClose(
    expected_rps_cdf(BELOW, THRESHOLDS),
    mean((y) => rps_cdf(y, BELOW, THRESHOLDS)),
  );
  for (const options of [{}, { chain: Math.sqrt }])
    expectClose(
      expected_crps_cdf(BELOW, THRESHOLDS, options),
      mean((y) => crps_cdf(y, BELOW, THRESHOLDS, options)),
    );
  expect([
    ...expected_rps_cdf(
      [
        [0.5, 1],
        [50, 100],
      ],
      [1, 2],
    ),
  ]).toEqual([0.25, NaN]);
});

test("Unger's normal example has its exact values", () => {
  const { uncertainty, absolute_error, anticipated, expected } = crps_components(13, "norm", { mean: 10, sd: 2 });
  expectClose(uncertainty, (2 * (Math.SQRT2 - 1)) / Math.sqrt(Math.PI));
  expect(absolute_error).toBe(3);
  expect(uncertainty + absolute_error - anticipated).toBeCloseTo(1.98885, 5);
  expect(expected).toBeCloseTo(1.12838, 5);
});

test("components take vectors, missing and distant observations, and point masses", () => {
  const parts = crps_components([null, 1e15, -Infinity, 3], "norm", { sd: [1, 1, 1, 0] });
  const limit = Math.sqrt(2 / Math.PI);
  for (const [i, value] of [NaN, limit, limit, 0].entries()) expectClose(parts.anticipated[i], value);
  expect([...parts.absolute_error]).toEqual([NaN, 1e15, Infinity, 3]);
  expect(parts.expected[3]).toBe(0);
  expect(() => crps_components(0, "norm", { sd: -1 })).toThrow("crps_components: sd is -1");
});

// Half the mean distance of two draws: closed forms, or for t, pois and the mixtures their values from mpmath.
test.each([
  ["norm", { mean: 1e9, sd: 0.01 }, 0.01 / Math.sqrt(Math.PI)],
  ["logis", { scale: 3 }, 3],
  ["lapl", { scale: 2 }, 1.5],
  ["exp", { rate: 4 }, 1 / 8],
  ["unif", { min: 1, max: 7 }, 1],
  ["gpd", { shape: 0.99 }, 1 / (0.01 * 1.01)],
  ["t", { df: 2 }, Math.PI / (2 * Math.SQRT2)],
  ["t", { df: 1.01 }, 63.98464433566531],
  ["cnorm", { lower: 0 }, 0.5 / Math.sqrt(Math.PI)],
  ["binom", { size: 1, prob: 0.3 }, 0.21],
  ["binom", { size: 1, prob: 0.99999 }, 0.99999 * (1 - 0.99999)],
  ["nbinom", { size: 1, prob: 0.01 }, 0.99 / (0.01 * 1.99)],
  ["pois", { lambda: 126000 }, 200.2673360046568],
  ["mixnorm", { m: [-1e6, 0], s: [1, 1], w: [1e-6, 1 - 1e-6] }, 1.5641874551697175],
])("the components of %s %o", (family, parameters, expected) => {
  const parts = crps_components(2, family, parameters);
  expectClose(parts.expected, expected);
  expectClose(parts.uncertainty + parts.absolute_error - parts.anticipated, crps(2, family, parameters));
});
