// The check values came with the method's definition. The others are from numpy and scipy, which found each skill afresh
// without each date.
import { get_skill_intervals, model_confidence_set, pairwise_comparison, score } from "@forescore/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorOf, quiet, wisRows } from "#support/forecasts";
import { byModel, codesOf, messageOf, near, withErrors } from "#support/routes";

const a = [3, 5, 4, 6, 8, 7, 5, 4, 6, 9];
const b = [4, 5, 6, 6, 9, 9, 8, 5, 6, 10];
const _ = null;
const WITH_GAPS = {
  a,
  b,
  late: [_, _, _, _, 12, 9, 11, 7, 8, 15],
  short: [2, _, 5, 4, 9],
  sparse: [5, 6, _, 8, 7, 9, _, 6, 9, 9],
};
const P_OF_RATIO = 0.02505466958867868;
const P_OF_DIFFERENCES = 0.016591516923170888;

const dated = { time: "target", ...quiet };
const intervals = (models, options) => get_skill_intervals(wisRows(models), { ...dated, ...options });
const pairs = (models, options) => pairwise_comparison(wisRows(models), { test: "jackknife", ...dated, ...options });
const set = (models, options) => model_confidence_set(wisRows(models), { method: "pairwise", ...dated, ...options });
const endsOf = (table, model) => ["lower", "upper"].map((end) => byModel(table, end)[model]);
const CHECKED_ENDS = [0.7285386, 0.9644492].map((end) => expect.closeTo(end, 7));

test("the check values hold", () => {
  expect(endsOf(intervals({ a, b }, { baseline: "b" }), "a")).toEqual(CHECKED_ENDS);
  expect(pairs({ a, b }).object(1)).toMatchObject({
    mean_scores_ratio: expect.closeTo(0.8382353, 7),
    pval: expect.closeTo(0.0250547, 7),
  });
  expect(byModel(set({ a, b }), "pval")).toEqual(near({ a: 1 - P_OF_RATIO / 2, b: P_OF_RATIO / 2 }));
});

describe("the intervals", () => {
  test.each([
    [undefined, "a", 0.7863153911008454, 0.9243792277098477, 10],
    [undefined, "late", 1.194207416158629, 1.3923492021513404, 6],
    ["b", "late", 1.106578374903143, 1.4822756033691664, 6],
    ["b", "sparse", 0.7366327201025985, 1.5340207383542914, 8],
    ["sparse", "a", 0.5365329762978207, 1.182637111850967, 10],
    ["sparse", "late", 0.746612791386345, 1.944166595131362, 6],
  ])("allow for gaps, with the baseline %s and the model %s", (baseline, model, lower, upper, dates) => {
    const result = intervals(WITH_GAPS, { baseline });
    expect([...endsOf(result, model), byModel(result, "dates")[model]]).toEqual([near(lower), near(upper), dates]);
    expect([endsOf(result, "short"), codesOf(result)]).toEqual([[null, null], ["too_few_dates"]]);
  });

  test("follow the level", () => {
    const [wide, narrow] = [0.95, 0.8].map((level) => endsOf(intervals({ a, b }, { level }), "a"));
    expect(Math.log(narrow[1] / narrow[0]) / Math.log(wide[1] / wide[0])).toEqual(near(0.5522191925165827));
  });

  test("of the RMSE are the roots of those of its square", () => {
    const scores = score(withErrors({ a: a.map(Math.sqrt), b: b.map(Math.sqrt) }), { metrics: ["rmse"] });
    const ends = endsOf(get_skill_intervals(scores, { metric: "rmse", baseline: "b" }), "a");
    expect(ends.map((end) => end ** 2)).toEqual(CHECKED_ENDS);
    expect(pairwise_comparison(scores, { metric: "rmse", test: "jackknife" }).get("pval", 1)).toEqual(near(P_OF_RATIO));
  });

  test("take weights, and a date of weight 0 is no date", () => {
    const weights = [1, 2, 4, 1, 2, 4, 1, 2, 4, 1, 0, 0];
    const divided = (values, rest) => [...values.map((value, t) => value / weights[t]), ...rest];
    const models = { a: divided(a, [Infinity, 1]), b: divided(b, [1, 50]) };
    const options = { weights: weights.map((weight, target) => ({ target, weight })) };
    expect(endsOf(intervals(models, { baseline: "b", ...options }), "a")).toEqual(CHECKED_ENDS);
    expect(pairs(models, options).get("pval", 1)).toEqual(near(P_OF_RATIO));
    expect(set(models, options).object(0).wis).toEqual(near(57 / 22));
  });

  test.each([
    ["a perfect model", a.map(() => 0), "extreme_ratio"],
    ["an infinite score", [Infinity, ...a.slice(1)], "no_comparison"],
    ["a model whose score is all on one date", a.map((_, t) => Number(t === 3)), "decisive_date"],
  ])("are missing for %s, which is listed", (_, odd, code) => {
    const result = intervals({ a, b, odd }, { baseline: "b" });
    expect(endsOf(result, "odd")).toEqual([null, null]);
    expect(result.listProblems()).toContainEqual(expect.objectContaining({ code, unit: { model: "odd" } }));
    expect(endsOf(result, "a")).toEqual([expect.any(Number), expect.any(Number)]);
  });

  test("are missing where one date is the only link with the baseline", () => {
    const later = (values) => [...Array(9).fill(null), ...values];
    const result = intervals({ a, b, c: later(a), d: later(b) }, { baseline: "b" });
    expect([endsOf(result, "c"), codesOf(result)]).toEqual([[null, null], expect.arrayContaining(["decisive_date"])]);
  });

  test("are listed as too narrow where the baseline has under half of a model's dates", () => {
    const models = (dates) => ({ a: [...a, ...b], b: [...b, ...b.toReversed()], base: a.toReversed().slice(0, dates) });
    expect(codesOf(intervals(models(10), { baseline: "base" }))).toEqual([]);
    expect(messageOf(intervals(models(9), { baseline: "base" }), "baseline_gaps")).toMatch(/9 of the model's 20 dates/);
  });

  test("name the baseline where it has too few dates", () => {
    const result = intervals(WITH_GAPS, { baseline: "short" });
    expect(result.array("lower").filter(Number.isFinite)).toEqual([]);
    expect(messageOf(result, "too_few_dates")).toMatch(/baseline.* 4 dates/);
  });
});

describe("the test", () => {
  test.each([
    [2, 0.0518856119706346],
    [3, 0.03346643426198895],
  ])("has fewer degrees of freedom at horizon %d", (horizon, expected) => {
    expect(pairs({ a, b }, { horizon }).get("pval", 1)).toEqual(near(expected));
  });

  test("is of the differences for scores of both signs, and where a sum is 0", () => {
    const shifted = { a: a.map((value) => value - 6), b: b.map((value) => value - 6) };
    expect(pairs(shifted).object(1)).toMatchObject({ pval: near(P_OF_DIFFERENCES), mean_scores_ratio: Number.NaN });
    expect(codesOf(pairs(shifted))).toEqual(["mixed_signs"]);
    expect(byModel(set(shifted), "pval").b).toEqual(near(P_OF_DIFFERENCES / 2));
    expect(pairs({ a: a.map(() => 0), b }).get("pval", 1)).toEqual(near(0.0014121007902650735));
  });

  test.each([
    ["too_few_dates", a.slice(0, 4)],
    ["too_few_dates", [...a.map(() => null), 1]],
    ["constant_difference", a.map((value) => 0.3 * value)],
    ["infinite_scores", [Infinity, ...b.slice(1)]],
  ])("lists %s for a pair with no p-value (%#)", (code, other) => {
    const result = pairs({ a, other });
    expect([result.get("pval", 1), messageOf(result, code)]).toEqual([Number.NaN, expect.stringMatching(/"other"/)]);
  });
});

describe("the pairwise set", () => {
  test("tests every model that shares five dates with another", () => {
    const result = set(WITH_GAPS);
    expect(result.array("pval")).toEqual([
      1,
      near(0.03758200438301802),
      near(0.004927215333454613),
      Number.NaN,
      near(0.11903744527704085),
    ]);
    expect([result.array("included"), codesOf(result)]).toEqual([[true, false, false, null, true], ["too_few_dates"]]);
  });

  test("drops the higher of two negative scores", () => {
    const result = set({ a: a.map((value) => -value), b: b.map((value) => -value) });
    expect(byModel(result, "pval").a).toEqual(near(P_OF_RATIO / 2));
  });

  test.each([
    ["constant_difference", a.map((value) => 1.01 * value)],
    ["infinite_scores", [Infinity, ...a.slice(1)]],
  ])("does not hold a model whose loss cannot be tested: %s", (code, loser) => {
    const result = set({ a, b, loser });
    expect([result.array("included"), codesOf(result)]).toEqual([[true, false, null], [code]]);
  });

  test("holds models that tie", () => {
    expect(byModel(set({ a, twin: a }), "pval")).toEqual({ a: 1, twin: 1 });
  });

  test("keeps apart the groups that share no case", () => {
    const later = (values) => [...a.map(() => null), ...values.map((value) => 100 * value)];
    const result = set({ a, b, c: later(a), d: later(b) });
    expect(result.array("included")).toEqual([true, false, true, false]);
    expect([result.array("connected_group"), codesOf(result)]).toEqual([[1, 1, 2, 2], ["disconnected_models"]]);
  });
});

test("a method refuses the options of the other, and warns of a seed that it does not use", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  for (const [call, options] of [
    [intervals, { method: "jackknife", replicates: 100 }],
    [intervals, { block_length: 2, horizon: 2 }],
    [intervals, { method: "pairwise" }],
    [intervals, { horizon: 0 }],
    [set, { block_length: 2 }],
    [set, { method: undefined, horizon: 2 }],
  ])
    expect(errorOf(() => call({ a, b }, options)).code).toBe("invalid_option");
  expect(intervals({ a, b }, { seed: 1 }).objects()).toEqual(intervals({ a, b }).objects());
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"seed" has no effect/)]]);
  expect(intervals({ a, b }, { replicates: 1000 }).objects()).toEqual(
    intervals({ a, b }, { method: "bootstrap" }).objects(),
  );
});
