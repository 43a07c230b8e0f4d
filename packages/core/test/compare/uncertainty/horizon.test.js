import { pairwise_comparison } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { hubOf, near, printed, reported, week, withErrors } from "#support/routes";

const a = [3, 5, 4, 6, 8, 7, 5, 4, 6, 9];
const b = [4, 5, 6, 6, 9, 9, 8, 5, 6, 10];
/** The jackknife's p-values of a against b at horizons 1, 2 and 3, from numpy and scipy. */
const P_AT = { 1: 0.02505466958867868, 2: 0.0518856119706346, 3: 0.03346643426198895 };

const scoresWith = (keysOf) =>
  Object.entries({ a, b }).flatMap(([model, values]) => values.map((wis, k) => ({ model, ...keysOf(k), wis })));
const pValues = (rows, options) => pairwise_comparison(rows, { test: "jackknife", ...quiet, ...options }).array("pval");
const ahead = (weeks) => (k) => ({ reference_date: week(k), target_end_date: week(k + weeks) });

test.each([
  ["the rounds up to the target date, both included", 3, ahead(2)],
  ["the target date, and not the column horizon", 2, (k) => ({ ...ahead(1)(k), horizon: 7 })],
  ["rounds that are two weeks apart", 2, (k) => ({ reference_date: week(2 * k), target_end_date: week(2 * k + 3) })],
  ["a target date before the round", 1, ahead(-1)],
  ["numbered rounds", 3, (k) => ({ cutoff: k + 5, ds: k + 7 })],
  ["the forecast that reaches furthest", 3, (k) => ahead(k === 4 ? 2 : 0)(k)],
  ["the largest horizon, with no target date", 2, (k) => ({ round: k, horizon: k % 3 })],
  ["the horizon, where rounds are no dates", 2, (k) => ({ round: k, target_end_date: week(k), horizon: 2 })],
  ["the horizon, where target dates are missing", 2, (k) => ({ round: week(k), target_date: null, horizon: 2 })],
  ["nothing", 1, (k) => ({ round: k })],
])("the horizon follows from %s", (_, horizon, keysOf) => {
  const rows = scoresWith(keysOf);
  expect(pValues(rows)[1]).toEqual(near(P_AT[horizon]));
  expect(pValues(rows, { test: "diebold_mariano" })).toEqual(pValues(rows, { test: "diebold_mariano", horizon }));
});

test("each group has its own horizon, dating by the target keeps it, and the option overrides it", () => {
  const rows = [0, 2].flatMap((horizon) => scoresWith((k) => ({ ...ahead(horizon)(k), horizon })));
  const ofGroups = (options) => pValues(rows, { by: "horizon", ...options }).filter((_, row) => row % 4 === 1);
  for (const time of [undefined, "target_end_date"]) expect(ofGroups({ time })).toEqual([near(P_AT[1]), near(P_AT[3])]);
  expect(ofGroups({ horizon: 2 })).toEqual([near(P_AT[2]), near(P_AT[2])]);
});

describe("on the command line", () => {
  const hub = () => hubOf(withErrors({ a, b }));

  test("compare makes the test, and points to it from a test that ignores the dates", async () => {
    const tested = await printed("compare", hub(), "--test", "jackknife", "--horizon", "2");
    expect([tested.rows[1].pval, tested.stderr.includes("--test")]).toEqual([near(P_AT[2]), false]);
    expect(await printed("compare", hub(), "--strict")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Use --test jackknife."),
    });
  });

  test("--intervals takes --horizon, and warns of --seed", async () => {
    const run = (...flags) => printed("score", hub(), "--baseline", "b", ...flags);
    const seeded = await run("--intervals", "--seed", "1");
    expect([seeded.rows[0].upper, seeded.stderr]).toEqual([
      expect.closeTo(0.9644492, 7),
      expect.stringMatching(/--seed has no effect/),
    ]);
    // At horizon 2 the p-value is just above 0.05.
    expect((await run("--intervals", "--horizon", "2")).rows[0].upper).toBeGreaterThan(1);
    expect((await run("--horizon", "2")).stderr).toMatch(/--horizon.*without --intervals/);
  });

  test("the report takes --horizon, and tests models that have few of the cases", async () => {
    const boardOf = async (...args) => (await reported(...args)).views[0].board;
    expect(Number.parseFloat((await boardOf(hub(), "--baseline", "b", "--horizon", "2")).upper)).toBeGreaterThan(1);
    const others = withErrors({ a }, { location: "y" }).concat(withErrors({ a }, { location: "z" }));
    expect((await boardOf(hubOf([...withErrors({ a, b }, { location: "x" }), ...others]))).included).toBe("1,0");
  });
});
