import { get_problems, summarise_scores, summarize_scores } from "@forescore/core";
import { from } from "arquero";
import { expect, test } from "vitest";
import { quiet, wisRows } from "#support/forecasts";

const rows = wisRows({ A: [1, 2, 6], B: [4, 4, null] });

test("the default is the mean by model, with a count", () => {
  expect(summarise_scores(rows).objects()).toEqual([
    { model: "A", count: 3, wis: 3 },
    { model: "B", count: 2, wis: 4 },
  ]);
  expect(summarize_scores).toBe(summarise_scores);
});

test("by, across, fun, digits and a filter are respected", () => {
  expect(summarise_scores(rows, { across: "model" }).objects()[0]).toEqual({ target: 0, count: 2, wis: 2.5 });
  expect(summarise_scores(rows, { by: [], digits: 1 }).objects()).toEqual([{ count: 5, wis: 3 }]);
  expect(
    summarise_scores(
      from(rows).filter((d) => d.target < 2),
      { fun: (x) => Math.max(...x) },
    ).get("wis", 0),
  ).toBe(2);
  expect(summarise_scores([{ model: "A", mine: 2 }], { metrics: "mine" }).objects()).toEqual([
    { model: "A", count: 1, mine: 2 },
  ]);
  expect(() => summarise_scores(rows, { by: "modle" })).toThrow(/"modle"/);
  expect(() => summarise_scores(rows, { by: "model", across: "target" })).toThrow(/Give one/);
});

test("an infinite score gives an infinite mean, and sums are compensated", () => {
  const summary = summarise_scores(wisRows({ A: [1, Infinity, 3], B: [1e16, 3, -1e16] }));
  expect([...summary.column("wis")]).toEqual([Infinity, 1]);
});

test("missing scores are skipped, counted and listed", () => {
  const summary = summarise_scores(wisRows({ A: [1, Number.NaN, 3] }), quiet);
  expect(summary.objects()).toEqual([{ model: "A", count: 3, wis: 2, count_wis: 2 }]);
  expect(get_problems(summary).objects()).toMatchObject([{ model: "A", problem: "missing_scores" }]);
});

test("scales stay apart", () => {
  const scales = [...wisRows({ A: [100] }, { scale: "natural" }), ...wisRows({ A: [0.4] }, { scale: "log" })];
  for (const options of [{}, { across: ["scale", "target"] }])
    expect([...summarise_scores(scales, options).column("wis")]).toEqual([100, 0.4]);
});
