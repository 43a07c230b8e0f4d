import {
  example_data,
  get_problems,
  get_skill_intervals,
  model_confidence_set,
  pairwise_comparison,
  score,
} from "@forescore/core";
import { createRandom } from "@forescore/metrics/numeric/random";
import { describe, expect, test } from "vitest";
import { forescore } from "#support/cli";
import { expectClose } from "#support/close";
import { quiet, wisRows } from "#support/forecasts";

const A = [
  2.88, 1.95, 1.86, 1.38, 1.23, 1.28, 2.31, 1.61, 1.2, 1.18, 2.45, 1.89, 2.75, 3.16, 2.68, 1.55, 2.53, 2.68, 1.09, 2.2,
  1.75, 2.43, 1.04, 2.5,
];
const B = [
  2.51, 2.74, 1.9, 1.95, 1.62, 2.86, 2.72, 2.61, 2.01, 1.31, 3.25, 1.65, 1.6, 1.77, 1.35, 2.65, 1.62, 2.13, 2.12, 2.88,
  2.2, 1.49, 1.53, 2,
];
const dated = { time: "target", ...quiet };
const dm = (rows, options) => pairwise_comparison(rows, { test: "diebold_mariano", ...dated, ...options });
const codes = (result) => [...new Set(get_problems(result).array("problem"))];

describe("the Diebold-Mariano test", () => {
  // forecast::dm.test(A, B, h = 1:4, power = 1) in R.
  test.each([
    [1, 0.49167371810007987],
    [2, 0.5740907295077287],
    [3, 0.6335726607711313],
    [4, 0.6649385429203387],
  ])("matches R at horizon %d, on each date's mean and in any order of rows", (horizon, expected) => {
    const rows = [-0.5, 0.5].flatMap((shift) =>
      wisRows({ A: A.map((value) => value + shift), B }, { location: shift }),
    );
    expectClose(dm(rows.toReversed(), { horizon }).get("pval", 1), expected);
  });

  test("falls back to horizon 1 where the variance is negative, as R does, and says so", () => {
    const result = dm(wisRows({ A: [2, 5, 2.5, 5, 2, 5.5, 2, 5], B: new Array(8).fill(3) }), { horizon: 2 });
    expectClose(result.get("pval", 1), 0.3113594021398021);
    expect(codes(result)).toEqual(["lags_dropped"]);
  });

  test("needs a column of dates, and its options need it", () => {
    expect(() => dm(wisRows({ A, B }), { time: undefined })).toThrow(/"time"/);
    expect(() => pairwise_comparison(wisRows({ A, B }), { time: "target" })).toThrow(/diebold_mariano/);
  });
});

describe.each([
  ["too_few_dates", { A: A.slice(0, 3), B: B.slice(0, 3) }],
  ["constant_difference", { A: new Array(12).fill(0.1), B: new Array(12).fill(0.7) }],
  ["constant_difference", { A, B: A }],
  ["single_model", { A }],
])("%s gives a missing value and a problem (%#)", (code, models) => {
  test.each([
    ["pval", dm],
    ["lower", (rows) => get_skill_intervals(rows, dated)],
    ["lower", (rows) => get_skill_intervals(rows, { method: "bootstrap", ...dated })],
    // The confidence set keeps the best model, and those that tie with it.
    ...(code === "constant_difference" ? [] : [["pval", (rows) => model_confidence_set(rows, dated)]]),
  ])("in %s (%#)", (column, call) => {
    const result = call(wisRows(models));
    const values = result
      .objects()
      .filter((row) => row.model !== row.compare_against)
      .map((row) => row[column]);
    expect([values.filter((value) => !Number.isNaN(value)), codes(result)]).toEqual([[], [code]]);
  });
});

describe("skill intervals", () => {
  test("match the normal interval of a mean on many independent dates", () => {
    const random = createRandom(7);
    const ratios = Array.from({ length: 600 }, () => 1 + 2 * random());
    const mean = ratios.reduce((a, b) => a + b) / 600;
    const margin = (1.96 * 2) / Math.sqrt(12 * 600);
    const options = { baseline: "B", block_length: 1, replicates: 2000, ...dated };
    const [own, baseline] = get_skill_intervals(wisRows({ A: ratios, B: ratios.map(() => 1) }), options).objects();
    expectClose(own.wis_scaled_relative_skill, mean);
    for (const distance of [mean - own.lower, own.upper - mean])
      expect(Math.abs(distance / margin - 1)).toBeLessThan(0.12);
    expect(baseline).toMatchObject({ lower: 1, upper: 1, dates: 600 });
  });

  test("do not narrow when a date's forecasts are repeated, and follow the seed", () => {
    const bounds = (rows, seed) => [
      ...get_skill_intervals(rows, { method: "bootstrap", seed, ...dated }).column("lower"),
    ];
    const repeated = [1, 2, 3, 4].flatMap((location) => wisRows({ A, B }, { location })).toReversed();
    for (const [i, value] of bounds(wisRows({ A, B })).entries()) expectClose(bounds(repeated)[i], value);
    expect(bounds(repeated, 2)).not.toEqual(bounds(repeated));
  });

  test.each(["jackknife", "bootstrap"])(
    "a model with few dates has none by the %s, and the others keep theirs",
    (method) => {
      const result = get_skill_intervals(wisRows({ A, B, C: [1, 2] }), { method, ...dated });
      expect([Array.from(result.column("upper"), Number.isNaN), codes(result)]).toEqual([
        [false, false, true],
        ["too_few_dates"],
      ]);
    },
  );
});

describe("the model confidence set", () => {
  test("keeps the models that the data cannot part, and drops one that is plainly worse", () => {
    const result = model_confidence_set(wisRows({ A, B, C: A.toReversed().map((value) => value + 2) }), dated);
    expect(result.array("included")).toEqual([true, true, false]);
    expect([result.get("pval", 0), result.get("pval", 2)]).toEqual([1, 1 / 1001]);
  });

  test("of two models is close to the two-sided test of their mean difference", () => {
    // R's t.test(A - B) gives 0.4917; the bootstrap's Monte Carlo sd is 0.007.
    expect(
      Math.abs(
        model_confidence_set(wisRows({ A, B }), { block_length: 1, replicates: 5000, ...dated }).get("pval", 1) - 0.49,
      ),
    ).toBeLessThan(0.04);
  });

  test("says when few cases are shared, and what to do", () => {
    const problems = get_problems(
      model_confidence_set(wisRows({ A, B, C: A.slice(0, 6).map((value) => value ** 2) }), dated),
    );
    expect(problems.objects()).toMatchObject([
      {
        problem: "few_shared_targets",
        message: expect.stringMatching(/6 of 24.*filter_scores.*impute_missing_scores/),
      },
    ]);
  });
});

test("the command line gives the library's intervals and p-values", async () => {
  const input = (await forescore(["example", "quantile"])).stdout;
  const json = async (...args) => JSON.parse((await forescore([...args, "-", "--format", "json"], input)).stdout);
  const scores = score(example_data("quantile"));
  const [{ model, target_type, lower, upper }] = get_skill_intervals(scores, { by: "target_type" }).objects();
  expect(await json("score", "--intervals")).toContainEqual(
    expect.objectContaining({ model, target_type, lower, upper }),
  );
  const expected = pairwise_comparison(scores, {
    by: "target_type",
    test: "diebold_mariano",
    time: "target_end_date",
    horizon: 2,
    ...quiet,
  });
  expect(await json("compare", "--test", "diebold_mariano", "--time", "target_end_date", "--horizon", "2")).toEqual(
    expected.objects(),
  );
  expect((await forescore(["score", "-", "--intervals"], input)).stdout).toMatch(
    /skill +95% interval .*\ncalibrated +128 +100% +0\.\d+ +0\.\d+ to \d\.\d+ /,
  );
});

test("the confidence set keeps a model that is better by a constant, and lists the other", () => {
  const set = model_confidence_set(wisRows({ A: new Array(12).fill(0.1), B: new Array(12).fill(0.7) }), dated);
  expect([set.array("pval"), codes(set)]).toEqual([[1, Number.NaN], ["constant_difference"]]);
});
