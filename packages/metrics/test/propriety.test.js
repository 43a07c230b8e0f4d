import * as m from "@forescore/metrics";
import fc from "fast-check";
import { expect, test } from "vitest";

// The truth is uniform on a list of outcomes, so that an expected score is an exact mean.
const expected = (outcomes, score) => outcomes.reduce((total, y) => total + score(y), 0) / outcomes.length;
const list = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 12 });
const number = fc.integer({ min: -20, max: 20 });
const shares = (draws, labels) => labels.map((label) => draws.filter((x) => x === label).length / draws.length);
const quantiles = (draws, levels) =>
  levels.map((t) => draws.toSorted((a, b) => a - b)[Math.ceil(t * draws.length) - 1]);
const columns = (draws) => [0, 1, 2].map((i) => draws.map((draw) => draw[i]));
const LABELS = [0, 1, 2, 3];
const LEVELS = [0.125, 0.25, 0.5, 0.75, 0.875];
const label = list(fc.constantFrom(...LABELS));
const spread = fc.uniqueArray(number, { minLength: 2, maxLength: 12 });
const joint = list(fc.tuple(number, number, number));
const close = joint.map((draws) => draws.map((draw) => draw.map((value) => value / 10)));
// These corners keep every covariance matrix regular.
const spanning = close.map((draws) => [...draws, [0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]]);
const RESCALED = { rescale: true, weight: (point) => 1 / (1 + Math.exp(-[point].flat()[0] / 4)) };

test.each([
  ["ae_point", list(number), (y, x) => m.ae_point(y, quantiles(x, [0.5])[0])],
  ["se_point", list(number), (y, x) => m.se_point(y, expected(x, Number))],
  ["brier_score", list(fc.boolean()), (y, x) => m.brier_score(y, expected(x, Number))],
  ["logs_binary", list(fc.boolean()), (y, x) => m.logs_binary(y, expected(x, Number))],
  ...[m.logs_categorical, m.brier_categorical, m.spherical_score, m.rps_ordinal, m.rls_ordinal].map((rule) => [
    rule.name,
    label,
    (y, x) => rule(y, shares(x, LABELS), LABELS),
  ]),
  ["wis", list(number), (y, x) => m.wis(y, quantiles(x, LEVELS), LEVELS)],
  ["quantile_score", list(number), (y, x) => m.quantile_score(y, quantiles(x, [0.25, 0.875]), [0.25, 0.875])],
  ["interval_score", list(number), (y, x) => m.interval_score(y, ...quantiles(x, [0.25, 0.75]), 50)],
  ["crps_sample", list(number), m.crps_sample],
  ["dss_sample", spread, m.dss_sample],
  ["logs_count_sample", label, m.logs_count_sample],
  ["es_sample", joint, (y, x) => m.es_sample(y, columns(x))],
  ["vs_sample", joint, (y, x) => m.vs_sample(y, columns(x))],
  [
    "interval_score with lower_level",
    list(number),
    (y, x) => m.interval_score(y, ...quantiles(x, [0.125, 0.625]), 50, { lower_level: 0.125 }),
  ],
  ["brier_sample", list(number), (y, x) => m.brier_sample(y, x, { threshold: 3 })],
  [
    "ess_sample",
    list(number),
    (y, x) =>
      m.ess_sample(
        y / 8,
        x.map((draw) => draw / 8),
      ),
  ],
  ["twcrps_sample", list(number), (y, x) => m.twcrps_sample(y, x, { lower: 3 })],
  ["rescaled owcrps_sample", list(number), (y, x) => m.owcrps_sample(y, x, { ...RESCALED, centre: 4 })],
  ...[m.owes_sample, m.owvs_sample, m.owmmds_sample].map((rule) => [
    `rescaled ${rule.name}`,
    close,
    (y, x) => rule(y, columns(x), RESCALED),
  ]),
  ["twmmds_sample", close, (y, x) => m.twmmds_sample(y, columns(x), { lower: -0.5 })],
  ["owmmds_sample", close, (y, x) => m.owmmds_sample(y, columns(x), { weight: RESCALED.weight })],
  ["dss_multivariate_sample", spanning, (y, x) => m.dss_multivariate_sample(y, columns(x))],
])("%s has its lowest expected score at the true distribution", (_, distribution, score) => {
  fc.assert(
    fc.property(distribution, distribution, (truth, other) => {
      expect(expected(truth, (y) => score(y, truth))).toBeLessThanOrEqual(
        expected(truth, (y) => score(y, other)) + 1e-10,
      );
    }),
  );
});

test("logs_sample has its lowest expected score at the true kernel density", () => {
  const grid = Array.from({ length: 400 }, (_, i) => (i - 200) / 5);
  const scores = (draws) =>
    m.logs_sample(
      grid,
      grid.map(() => draws),
      { bandwidth: 2 },
    );
  fc.assert(
    fc.property(list(number), list(number), (truth, other) => {
      const [own, rival] = [scores(truth), scores(other)];
      expect(own.reduce((total, score) => total + Math.exp(-score) / 5, 0)).toBeCloseTo(1, 10);
      expect(own.reduce((total, score, i) => total + Math.exp(-score) * (rival[i] - score), 0)).toBeGreaterThan(-1e-10);
    }),
  );
});

test("the exact CRPS of a linear cdf has its lowest expected score at the true one", () => {
  const cdf = fc
    .array(fc.integer({ min: 0, max: 10 }), { minLength: 4, maxLength: 4 })
    .map((tenths) => tenths.toSorted((a, b) => a - b).map((tenth) => tenth / 10));
  const thresholds = [0, 1, 3, 7];
  // The score is a quadratic in y between two thresholds, so Simpson's rule gives its exact mean there.
  const mean = (truth, forecast) => {
    const at = (y) => m.crps_cdf(y, forecast, thresholds, { method: "linear" });
    const within = thresholds
      .slice(1)
      .map(
        (to, i) => ((truth[i + 1] - truth[i]) * (at(thresholds[i]) + 4 * at((thresholds[i] + to) / 2) + at(to))) / 6,
      );
    return within.reduce((a, b) => a + b, truth[0] * at(0) + (1 - truth[3]) * at(7));
  };
  fc.assert(
    fc.property(cdf, cdf, (truth, other) => {
      expect(mean(truth, truth)).toBeCloseTo(m.expected_crps_cdf(truth, thresholds, { method: "linear" }), 12);
      expect(mean(truth, truth)).toBeLessThanOrEqual(mean(truth, other) + 1e-10);
    }),
  );
});
