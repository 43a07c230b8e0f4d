import * as metrics from "@forescore/metrics";
import { expect, test } from "vitest";

const m = { ...metrics };
const BIG = 1e308;
const ENDS = [-BIG, BIG];
const QUARTILES = [0.25, 0.75];
const LOG_SQRT_TWO_PI = Math.log(2 * Math.PI) / 2;
const repeat = (values, times) => Array.from({ length: times }, () => values).flat();

// Each value is worked out by hand from the rule's formula.
test.each([
  ["crps_sample", [0, ENDS], 5e307],
  ["crps_sample", [0, repeat([-1e305, 1e305], 500)], 5e304],
  ["crps_sample", [BIG, ENDS, { weights: [1, 1] }], 5e307],
  ["crps_sample", [BIG, [-BIG, -BIG, BIG, BIG], { method: "fair" }], BIG / 3],
  ["crps_sample", [0, [-1, 1], { weights: [BIG, BIG] }], 0.5],
  ["crps_sample", [0, [0], { method: "kde", bandwidth: 1e200 }], (1e200 * (Math.SQRT2 - 1)) / Math.sqrt(Math.PI)],
  ["dispersion_sample", [0, ENDS], 5e307],
  ["overprediction_sample", [-BIG, [0, 0]], BIG],
  ["underprediction_sample", [BIG, [0, 0]], BIG],
  ["twcrps_sample", [0, ENDS, { lower: -1.5e308 }], 5e307],
  ["owcrps_sample", [BIG, ENDS], 5e307],
  ["owcrps_sample", [BIG, [-BIG], { weight: () => 0.25 }], 5e307],
  ["owes_sample", [[BIG], [[-BIG]], { weight: () => 0.25 }], 5e307],
  ["owvs_sample", [[0, 1e200], [[0], [0]], { p: 1, weight: () => 1e-150 }], 2e250],
  ["owcrps_sample", [BIG, ENDS, { rescale: true }], 5e307],
  ["owcrps_sample", [0, [1e-100], { rescale: true, weight: () => 1e200 }], 1e300],
  ["owes_sample", [[BIG], [[-BIG]], { rescale: true, weight: () => 1e-200 }], 2e-92],
  [
    "owvs_sample",
    [
      ENDS,
      [
        [-BIG, 0],
        [BIG, 0],
      ],
      { rescale: true },
    ],
    BIG,
  ],
  ["crps_sample", [BIG, ENDS, { method: "fair", weights: [3, 1] }], 5e307],
  [
    "vs_sample",
    [
      [0, 0],
      [
        [-BIG, -BIG / 100],
        [BIG, BIG / 100],
      ],
      { method: "fair" },
    ],
    4e307,
  ],
  ["crps_cdf", [0, [0, 1], ENDS, { method: "linear" }], BIG / 6],
  ["ae_median_sample", [3, ENDS], 3],
  ["se_mean_sample", [3, repeat(ENDS, 2)], 9],
  ["mad_sample", [0, ENDS], 1.4826e308],
  ["mad_sample", [0, [-BIG, -0.5e308, 0.9e308, 1.5e308]], 1.4826 * 0.95e308],
  ["dss_sample", [BIG, ENDS], 1 + 2 * Math.log(BIG)],
  ["dss_sample", [1e160, [-1e10, 1e10]], 1e300],
  ["logs_sample", [BIG, [-BIG], { bandwidth: BIG }], 2 + Math.log(BIG) + LOG_SQRT_TWO_PI],
  // The normal distribution has 0.02275013194817921 of its mass more than two sds above its mean.
  ["clogs_sample", [1.1e308, [-BIG], { upper: BIG, bandwidth: BIG }], -Math.log(0.02275013194817921)],
  ["wis", [0, ENDS, QUARTILES], 5e307],
  ["dispersion_quantile", [0, ENDS, QUARTILES], 5e307],
  ["overprediction_quantile", [-1.5e308, [0, 0, 0], [0.25, 0.5, 0.75]], 1.5e308],
  ["underprediction_quantile", [1.5e308, [0, 0, 0], [0.25, 0.5, 0.75]], 1.5e308],
  ["quantile_score", [BIG, ENDS, QUARTILES], 5e307],
  ["interval_score", [0, -BIG, BIG, 50, { weigh: true }], 5e307],
  ["crps_cdf", [0, [0.5, 0.5], ENDS], 5e307],
  ["expected_crps_cdf", [[0.5, 0.5], ENDS], 5e307],
  ["ape", [BIG, -BIG], 2],
  ["es_sample", [[0], [ENDS]], 5e307],
  [
    "es_sample",
    [
      [0, 0],
      [repeat([-3e200, 3e200], 8), repeat([-4e200, 4e200], 8)],
    ],
    2.5e200,
  ],
  ["es_sample", [[0], [[-1e154, 1e154]]], 5e153],
  ["twes_sample", [[0], [ENDS]], 5e307],
  ["owes_sample", [[0], [ENDS]], 5e307],
  [
    "vs_sample",
    [
      ENDS,
      [
        [-BIG, 0],
        [BIG, 0],
      ],
    ],
    BIG,
  ],
])("%s is finite in case %#, though a step towards it overflows", (rule, given, expected) => {
  expect(m[rule](...given) / expected).toBeCloseTo(1, 12);
});

test("a perfect joint forecast has a variogram score of 0 at any size and order", () => {
  for (const p of [0.5, 1, 2]) expect(m.vs_sample(ENDS, [[-BIG], [BIG]], { p })).toBe(0);
});

test.each([1e200, BIG])("the default bandwidth grows with draws of size %d", (size) => {
  // For these draws the sd, and not the interquartile range, sets the bandwidth.
  const draws = repeat([-1, 1], 4);
  const large = draws.map((draw) => draw * size);
  const bandwidth = 1.06 * Math.sqrt(8 / 7) * 8 ** -0.2;
  const expected = 0.5 / bandwidth ** 2 + Math.log(bandwidth * size) + LOG_SQRT_TWO_PI;
  expect(m.logs_sample(0, large)).toBeCloseTo(expected, 10);
  const kde = { method: "kde" };
  expect(m.crps_sample(0, large, kde) / size).toBeCloseTo(m.crps_sample(0, draws, { ...kde, bandwidth }), 10);
});

test("scores that are truly infinite or missing stay so, and leave other forecasts alone", () => {
  expect([...m.crps_sample([-BIG, 0, 3], [[BIG], [BIG, Infinity], [1]])]).toEqual([Infinity, Infinity, 2]);
  expect([...m.wis([0, 0, 0], [[NaN, BIG], ENDS, [-2, 2]], QUARTILES)]).toEqual([NaN, 5e307, 1]);
  expect(m.es_sample([0], [[BIG, Infinity]])).toBe(Infinity);
  expect(m.vs_sample([0, 0], [[Infinity], [0]])).toBe(Infinity);
  expect(m.dss_sample(0, [BIG, BIG])).toBeNaN();
});
