import { as_forecast, get_problems, pairwise_comparison, score, summarise_scores } from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { from } from "arquero";
import { describe, expect, test } from "vitest";
import { scratch } from "#support/cli";
import { quantiles, quiet } from "#support/forecasts";
import { byModel, codesOf, near, printed, withErrors } from "#support/routes";

describe("a column that was derived from the scores", () => {
  const scores = () => score(withErrors({ A: [1, 2, 100], B: [2, 4, 6] })).derive({ big: (d) => d.ae_point > 50 });
  const ratio = near(103 / 12);

  test("does not keep forecasts from being paired, and can group", () => {
    expect(pairwise_comparison(scores()).get("mean_scores_ratio", 1)).toEqual(ratio);
    expect([...summarise_scores(scores(), { by: "big" }).array("count")]).toEqual([5, 1]);
  });

  test.each(["csv", "json", "parquet", "arrow"])("does not after it was saved as .%s", async (ending) => {
    const path = scratch()(`scores.${ending}`);
    await write_table(scores(), path);
    expect(pairwise_comparison(await read_table(path)).get("mean_scores_ratio", 1)).toEqual(ratio);
    expect((await printed("compare", path)).rows[1].mean_scores_ratio).toEqual(ratio);
  });
});

describe("in scores of two models on two days", () => {
  const scores = () =>
    score(
      [1, 2].flatMap((day) => [...quantiles({ day }), ...quantiles({ model: "B", day }, { values: [0, 10, 20] })]),
      { metrics: ["wis", "bias"] },
    );

  test("a renamed metric stays a metric, and ranks, also once saved", async () => {
    const renamed = scores().rename({ wis: "WIS" });
    const path = scratch()("scores.parquet");
    await write_table(renamed, path);
    for (const table of [renamed, await read_table(path)]) {
      expect(table.metrics).toEqual(["WIS", "bias"]);
      expect(byModel(summarise_scores(table), "WIS")).toEqual(near({ A: 5, B: 35 / 3 }));
      expect(pairwise_comparison(table).get("mean_scores_ratio", 1)).toEqual(near(3 / 7));
    }
  });

  test("a joined column named count is not the number of forecasts, also once saved", async () => {
    const joined = scores().join_left(from([1, 2].map((day) => ({ day, count: 400 * day }))), "day");
    expect(byModel(summarise_scores(joined), "count")).toEqual({ A: 2, B: 2 });
    for (const name of ["scores.csv", "scores.parquet"]) {
      const path = scratch()(name);
      await write_table(joined, path);
      expect(byModel((await printed("summarise", path)).rows, "count")).toEqual({ A: 2, B: 2 });
    }
  });
});

test("filter drops the problems of the rows that it removes, and keeps the others", () => {
  const crossed = { values: [30, 20, 10] };
  const rows = [
    ...quantiles({ model: "A", day: 1 }),
    ...quantiles({ model: "B", day: 1 }, crossed),
    ...quantiles({ model: "C", day: 1 }, crossed),
    ...quantiles({ model: "C", day: 2 }, { observed: null }),
  ];
  for (const table of [score(rows, { metrics: "wis", ...quiet }), as_forecast(rows, quiet)]) {
    expect(codesOf(table.filter((d) => d.model === "A"))).toEqual([]);
    expect(get_problems(table.filter((d) => d.model !== "C")).objects()).toMatchObject([
      { model: "B", problem: "crossing_quantiles" },
    ]);
  }
});
