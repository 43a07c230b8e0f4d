import { decompose_scores, get_murphy_curves, get_reliability, score, summarise_scores } from "@forescore/core";
import { createRandom } from "@forescore/metrics/numeric/random";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { quantiles, quiet } from "#support/forecasts";

const points = (x, y) => x.map((predicted, id) => ({ model: "A", id, predicted, observed: y[id] }));

test("the isotonic fit matches R's isoreg", () => {
  const y = [0.8, 0.3, 0.9, 0.5, 0.3, 1.7, 2.5, 1.6, 2.5, 1.8, 2, 2.9, 4.5, 3.3, 3.2, 2.5, 3.2, 3.2, 3.9, 3.9];
  const expected = [
    [0.55, 2],
    [0.5666666666666665, 3],
    [1.7, 1],
    [2.05, 2],
    [2.1, 3],
    [2.9, 1],
    [3.316666666666667, 6],
    [3.9, 2],
  ].flatMap(([value, count]) => new Array(count).fill(value));
  const curve = get_reliability(
    points(
      y.map((_, i) => i),
      y,
    ).toReversed(),
  );
  expect(curve.numRows()).toBe(20);
  for (const [row, value] of expected.entries()) expectClose(curve.get("recalibrated", row), value);
});

test("tied forecasts share one recalibrated value", () => {
  const rows = points([0.2, 0.2, 0.8, 0.8], [0, 1, 1, 1]);
  expect(get_reliability(rows).objects()).toMatchObject([
    { predicted: 0.2, recalibrated: 0.5, count: 2 },
    { recalibrated: 1 },
  ]);
  const [parts] = decompose_scores(rows).objects();
  const expected = { brier_score: 0.19, miscalibration: 0.065, discrimination: 0.0625, uncertainty: 0.1875 };
  for (const [name, value] of Object.entries(expected)) expectClose(parts[name], value, name);
});

test("recalibrated quantiles score as well as the best non-decreasing ones, found by trying all", () => {
  const cases = fc.array(fc.tuple(fc.nat(3), fc.nat(4)), { minLength: 1, maxLength: 9 });
  fc.assert(
    fc.property(cases, fc.constantFrom(0.1, 0.5, 0.75), (pairs, level) => {
      const loss = (fit) =>
        pairs.reduce((total, [x, y]) => total + 2 * ((y <= fit[x]) - level) * (fit[x] - y), 0) / pairs.length;
      const fits = Array.from({ length: 625 }, (_, code) => [...code.toString(5).padStart(4, "0")].map(Number));
      const best = Math.min(...fits.filter((fit) => fit.every((value, i) => i === 0 || value >= fit[i - 1])).map(loss));
      const [parts] = decompose_scores(
        pairs.flatMap(([x, observed], id) => quantiles({ id }, { levels: [level], values: [x], observed })),
        quiet,
      ).objects();
      expectClose(parts.quantile_score - parts.miscalibration, best);
    }),
  );
});

const small = fc.integer({ min: -6, max: 6 }).map((x) => x / 3);
const list = (item) => fc.array(item, { minLength: 1, maxLength: 40, size: "max" });
const asPoints = (pairs) =>
  points(
    pairs.map(([x]) => x),
    pairs.map(([, y]) => y),
  );
const levelSets = fc.constantFrom([0.25, 0.5, 0.75], [0.1, 0.5]);

describe.each([
  [
    "brier_score",
    list(
      fc.tuple(
        fc.nat(5).map((x) => x / 5),
        fc.boolean(),
      ),
    ).map(asPoints),
  ],
  [
    "se_point",
    list(
      fc.tuple(
        small,
        small.map((y) => y + 0.1),
      ),
    ).map(asPoints),
  ],
  [
    "quantile_score",
    list(fc.tuple(levelSets, fc.tuple(small, small, small), small)).map((all) =>
      all.flatMap(([levels, values, observed], id) => quantiles({ id }, { levels, values, observed })),
    ),
  ],
])("for %s, with many ties", (metric, tables) => {
  const meanScore = (rows) => summarise_scores(score(rows, { metrics: metric, ...quiet })).get(metric, 0);

  test("the CORP parts add up to the mean score and are never negative", () => {
    fc.assert(
      fc.property(tables, (rows) => {
        const [{ miscalibration, discrimination, uncertainty }] = decompose_scores(rows, quiet).objects();
        expectClose(miscalibration - discrimination + uncertainty, meanScore(rows));
        expect(Math.min(miscalibration, discrimination, uncertainty)).toBeGreaterThanOrEqual(0);
      }),
    );
  });

  test("the area under the Murphy curve is the mean score", () => {
    fc.assert(
      fc.property(tables, (rows) => {
        const curve = get_murphy_curves(rows, quiet).objects();
        const strips = curve
          .slice(1)
          .map(
            (row, i) => ((row.threshold - curve[i].threshold) * (row.elementary_score + curve[i].elementary_score)) / 2,
          );
        expectClose(
          strips.reduce((a, b) => a + b, 0),
          meanScore(rows),
        );
      }),
    );
  });
});

test("a Murphy curve has the elementary score's shape", () => {
  const corners = (rows) =>
    get_murphy_curves(rows, quiet)
      .objects()
      .map((row) => [row.threshold, row.elementary_score]);
  expect(corners(points([2], [5]))).toEqual([
    [2, 0],
    [2, 6],
    [5, 0],
  ]);
  expect(corners(quantiles({}, { levels: [0.25], values: [7], observed: 5 }))).toEqual([
    [5, 0],
    [5, 1.5],
    [7, 1.5],
    [7, 0],
  ]);
});

test("the consistency band holds a calibrated forecaster's curve, and not a biased one's", () => {
  const random = createRandom(3);
  const x = Array.from({ length: 2000 }, (_, i) => ((i % 9) + 1) / 10);
  const inside = (shift) =>
    get_reliability(
      points(
        x,
        x.map((p) => random() < p + shift),
      ),
    )
      .objects()
      .filter((row) => row.recalibrated >= row.lower && row.recalibrated <= row.upper).length;
  expect(inside(0)).toBeGreaterThanOrEqual(7);
  expect(inside(0.15)).toBeLessThanOrEqual(1);
});
