import { readFileSync } from "node:fs";
import * as metrics from "@forescore/metrics";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";

const m = { ...metrics };

// The values are sums over all pairs of draws, from each score's definition, by mpmath at 50 digits.
const { line, space, cases } = JSON.parse(
  readFileSync(new URL("../fixtures/weighted-forms.json", import.meta.url), "utf8"),
);
const logistic = (point) => 3 / (1 + Math.exp(-[point].flat().reduce((a, b) => a + b)));

test.each([...new Set(cases.map(({ rule }) => rule))])("%s matches its definition in every form", (name) => {
  for (const { options, weighted, score } of cases.filter(({ rule }) => rule === name)) {
    const { y, x, weights } = name.includes("crps") ? line : space;
    const given = { ...options, ...(options.weight && { weight: logistic }), ...(weighted && { weights }) };
    const actual = name.includes("crps") ? m[name](y[0], x[0], given) : m[name](y, x, given);
    expectClose(actual, score, JSON.stringify({ ...options, weighted }));
  }
});

describe("the mean of a fair score over every possible sample is the score of the source", () => {
  const SOURCE = [
    [-1, 0.5],
    [0.5, 2],
    [1.5, 0.25],
  ];
  const CHANCES = [0.2, 0.5, 0.3];
  const Y = [0.75, 1.25];
  const picks = [0, 1, 2];
  const samples = picks.flatMap((a) => picks.flatMap((b) => picks.map((c) => [a, b, c])));
  const chanceOf = (sample) => sample.reduce((chance, k) => chance * CHANCES[k], 1);
  const scoreOf = (rule, sample, options) => {
    const rows = [0, 1].map((i) => sample.map((k) => SOURCE[k][i]));
    return /crps|brier/.test(rule) ? m[rule](Y[0], rows[0], options) : m[rule](Y, rows, options);
  };
  const KINDS = ["crps", "es", "vs", "mmds"];
  const WEIGHTS = [undefined, [1, 2, 7]];

  test.each([
    ["brier_sample", { threshold: 0.5 }],
    ...KINDS.flatMap((kind) => [
      [`${kind}_sample`, {}],
      [`tw${kind}_sample`, { lower: 0, upper: 1.4 }],
      [`ow${kind}_sample`, { rescale: true, lower: 0.3 }],
      [`ow${kind}_sample`, { rescale: true, weight: logistic, ...(kind !== "mmds" && { centre: 2 }) }],
    ]),
  ])("%s %j", (rule, options) => {
    for (const weights of WEIGHTS) {
      const terms = samples.map(
        (sample) => chanceOf(sample) * scoreOf(rule, sample, { ...options, weights, method: "fair" }),
      );
      expectClose(
        terms.reduce((a, b) => a + b),
        scoreOf(rule, picks, { ...options, weights: CHANCES }),
      );
    }
  });

  test.each(KINDS)("ow%s_sample, among the samples with two draws inside the bounds", (kind) => {
    const rule = `ow${kind}_sample`;
    const scored = samples.filter((sample) => sample.filter((k) => k > 0).length >= 2);
    const chance = scored.reduce((total, sample) => total + chanceOf(sample), 0);
    for (const weights of WEIGHTS) {
      const fair = (sample) => scoreOf(rule, sample, { lower: 0, weights, method: "fair" });
      const mean = scored.reduce((total, sample) => total + chanceOf(sample) * fair(sample), 0) / chance;
      expectClose(mean, scoreOf(rule, picks, { lower: 0, weights: CHANCES }));
      expect(
        samples
          .filter((sample) => !scored.includes(sample))
          .map(fair)
          .every(Number.isNaN),
      ).toBe(true);
    }
  });
});

test("a fair score needs two draws with weight", () => {
  const fair = { method: "fair", weights: [1, 0] };
  expect(m.crps_sample(0, [1, 2], fair)).toBeNaN();
  expect(m.owcrps_sample(0, [1, 2], { ...fair, rescale: true })).toBeNaN();
  for (const rule of [m.es_sample, m.vs_sample, m.mmds_sample])
    expect(
      rule(
        [0, 1],
        [
          [1, 2],
          [3, 5],
        ],
        fair,
      ),
    ).toBeNaN();
});

test("a fair score keeps its digits where one draw has nearly all the weight", () => {
  // With two draws the spread term is half their distance, whatever their weights.
  const options = { method: "fair", weights: [1, 1e-14] };
  expectClose(m.crps_sample(0, [3, 5], options), 2);
  expectClose(m.es_sample([0], [[3, 5]], options), 2);
});

describe("a rescaled score", () => {
  const rescale = true;

  test("charges for draws inside the bounds when the observation is outside, and the other way round", () => {
    // With these weights it is the CRPS once all values outside have moved to the centre.
    expectClose(m.owcrps_sample(1, [0, 2, 12, 20], { lower: 10, rescale }), 12 / 4 + 8 / 16);
    expectClose(m.owcrps_sample(16, [0, 2], { lower: 10, rescale }), 16);
    expect([...m.owcrps_sample([16, 16, 1], [[0], [0], [0]], { lower: 10, rescale, centre: [10, 4, 4] })]).toEqual([
      6, 12, 0,
    ]);
  });

  test("loses no digits to a distant centre where all outcomes count alike", () => {
    const draws = [1, 2, 4, 5, 6, 9, 11].map((draw) => 1e12 + draw);
    expectClose(m.owcrps_sample(1e12 + 3, draws, { rescale }), 23 / 7 - 92 / 49);
  });

  test("ignores infinite values outside the bounds, and is infinite for those inside", () => {
    expectClose(m.owcrps_sample(-Infinity, [-Infinity, 12], { lower: 10, rescale }), 3);
    expect(m.owcrps_sample(11, [12, Infinity], { lower: 10, rescale })).toBe(Infinity);
    expect(m.owcrps_sample(Infinity, [1, 12], { lower: 10, rescale })).toBe(Infinity);
  });

  test("is missing where the weight function is", () => {
    expect(m.owcrps_sample(1, [-1, 2], { weight: Math.sqrt, rescale })).toBeNaN();
    expect(m.owes_sample([-1], [[1, 2]], { weight: ([x]) => Math.sqrt(x), rescale })).toBeNaN();
  });
});

test("options that do not apply are refused", () => {
  expect(() => m.owcrps_sample(1, [1, 2], { centre: 1 })).toThrow("only the rescaled score has a centre");
  expect(() => m.owcrps_sample(1, [1, 2], { rescale: true, centre: NaN })).toThrow("Give a finite number");
  expect(() => m.owes_sample([1], [[1, 2]], { rescale: true, centre: [0, 0] })).toThrow("centre has length 2, not 1");
  expect(() => m.owmmds_sample([1], [[1, 2]], { rescale: true, centre: 1 })).toThrow('no option "centre"');
  expect(() => m.twcrps_sample(1, [1, 2], { rescale: true })).toThrow('no option "rescale"');
  expect(() => m.twes_sample([1], [[1, 2]], { method: "kde" })).toThrow('"edf", "fair"');
  expect(() => m.owcrps_sample(1, [1, 2], { method: "fair", weight: logistic })).toThrow("return only 0 or 1");
  expect(() =>
    m.owvs_sample([1], [[1, 2]], {
      rescale: true,
      pair_weights: [
        [1, 1],
        [1, 1],
      ],
    }),
  ).toThrow("pair_weights has length 2");
});
