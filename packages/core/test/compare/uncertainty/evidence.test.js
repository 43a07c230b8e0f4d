import { model_confidence_set, pairwise_comparison, score, summarise_scores } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { byModel, codesOf, hubOf, messageOf, near, printed, reported, withErrors } from "#support/routes";

test("two models with equal scores are both in the confidence set, and a worse one is not", async () => {
  const errors = Array.from({ length: 24 }, (_, k) => 1 + (k % 5));
  const rows = withErrors({ a: errors, b: errors, worse: errors.map((error, k) => error + 10 + (k % 7)) });
  const set = model_confidence_set(score(rows));
  expect(byModel(set, "included")).toEqual({ a: true, b: true, worse: false });
  expect(byModel(set, "pval")).toMatchObject({ a: 1, b: 1 });
  expect((await reported(hubOf(rows))).views[0].board.included).toBe("1,1,0");
});

describe("a model that wins on one date with many targets, and loses on nine with one", () => {
  const rows = Array.from({ length: 20 }, (_, place) => {
    const later = (error) => Array(place === 0 ? 9 : 0).fill(error);
    return withErrors({ a: [9, ...later(11)], b: [10, ...later(10)] }, { location: `p${place}` });
  }).flat();
  const mean = (20 * 9 + 9 * 11) / 29;

  test("has its ratio and the contrary p-value listed", async () => {
    const pairs = pairwise_comparison(score(rows), { test: "diebold_mariano", ...quiet });
    // The dates' differences have mean 0.8 and standard error 0.2, and t = 4 on 9 degrees of freedom has p = 0.0031.
    expect(pairs.object(1)).toMatchObject({ mean_scores_ratio: near(mean / 10), pval: expect.closeTo(0.0031, 4) });
    expect(messageOf(pairs, "opposite_evidence")).toMatch(/"a" has the better mean.*evidence for "b"/);
    const { status, codes } = await printed("compare", hubOf(rows), "--test", "diebold_mariano", "--strict");
    expect([status, codes]).toEqual([1, ["opposite_evidence"]]);
  });

  test("has one mean, in the summary and in the confidence set", () => {
    for (const table of [summarise_scores(score(rows)), model_confidence_set(score(rows), quiet)])
      expect(byModel(table, "ae_point")).toEqual(near({ a: mean, b: 10 }));
  });
});

test("ranks that favour the model with the worse mean are listed", () => {
  const rows = withErrors({ a: [1000, ...Array(29).fill(1)], b: Array(30).fill(2) });
  expect(codesOf(pairwise_comparison(score(rows), quiet))).toEqual(["opposite_evidence"]);
});
