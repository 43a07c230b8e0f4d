import { add_relative_skill, impute_missing_scores, score, summarise_scores } from "@forescore/core";
import { expect, test } from "vitest";
import { draws, quiet } from "#support/forecasts";
import { byModel, codesOf, hubOf, near, printed, savedAs, week } from "#support/routes";

const RATIO = "spread_skill_ratio";
const scored = (rows, options) => score(rows, { metrics: RATIO, ...quiet, ...options });
const ratioOf = (scores, options) => summarise_scores(scores, { ...quiet, ...options }).get(RATIO, 0);

// The variances are 1, 4 and 0, each times 4 / 3 for three draws, and the errors of the means are 0, 3 and 0.
const rows = [
  [[1, 2, 3], 2],
  [[0, 2, 4], 5],
  [[7, 7, 7], 7],
].flatMap(([values, y], k) => draws({ reference_date: week(k) }, values, y));
const EXPECTED = Math.sqrt(20 / 3 / 9);

test("the spread-skill ratio of a group is a ratio of root mean squares, even where an error is 0", () => {
  const scores = scored(rows);
  expect([...scores.array(RATIO)]).toEqual(near([Infinity, Math.sqrt(16 / 3) / 3, 1]));
  expect(summarise_scores(scores).objects()[0]).toMatchObject(
    near({ count: 3, [RATIO]: EXPECTED, rms_spread: Math.sqrt(20 / 9), rmse: Math.sqrt(3) }),
  );
  const weights = [3, 1, 5].map((weight, k) => ({ reference_date: week(k), weight }));
  expect(ratioOf(scores, { weights })).toEqual(near(Math.sqrt(28 / 3 / 9)));
});

test.each([2, 3])("it is exactly 1 over all samples of %d draws and observations from one source", (size) => {
  const SOURCE = [0, 1, 5];
  const all = Array.from({ length: 3 ** (size + 1) }, (_, id) => {
    const [y, ...values] = Array.from({ length: size + 1 }, (_, k) => SOURCE[Math.floor(id / 3 ** k) % 3]);
    return draws({ id }, values, y);
  });
  expect(ratioOf(scored(all.flat()))).toEqual(near(1));
});

test("a forecast with one draw is left out above and below the line", () => {
  const summary = summarise_scores(scored([...rows, ...draws({ reference_date: week(3) }, [0], 100)]), quiet);
  expect(summary.get(RATIO, 0)).toEqual(near(EXPECTED));
  expect(codesOf(summary)).toContain("missing_scores");
});

test("a distribution's spread is its sd", () => {
  const normals = [
    [2, 1],
    [4, 3],
  ].map(([sd, observed], id) => ({ model: "A", id, mean: 0, sd, observed }));
  expect(ratioOf(scored(normals, { family: "normal", parameters: { mean: "mean", sd: "sd" } }))).toEqual(
    near(Math.SQRT2),
  );
});

test("it ranks no models, has no worst value, and needs the columns that came with it", () => {
  const scores = scored([...rows, ...draws({ model: "B", reference_date: week(1) }, [0, 2, 4], 5)]);
  expect(() => add_relative_skill(scores, { metric: RATIO })).toThrow("lower is better");
  const imputed = summarise_scores(impute_missing_scores(scores, { strategy: "worst" }), quiet);
  expect(byModel(imputed, RATIO)).toEqual(near({ A: EXPECTED, B: Math.sqrt(16 / 3) / 3 }));
  expect(() => summarise_scores(scores.select("model", "reference_date", RATIO, "rmse"))).toThrow(
    'needs the column "rms_spread"',
  );
});

test.each(["folder", "scores.csv"])("a hub's ratio is the same when its scores are saved as a %s", async (name) => {
  const args = [hubOf(rows), "--metrics", `crps,${RATIO}`];
  for (const command of [
    ["score", args],
    ["summarise", await savedAs(name, args)],
  ])
    expect(byModel((await printed(...command)).rows, RATIO)).toEqual(near({ A: EXPECTED }));
});
