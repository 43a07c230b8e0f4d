import { add_relative_skill, score, summarise_scores } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { forescore } from "#support/cli";
import { draws, quiet } from "#support/forecasts";
import { byModel, codesOf, messageOf, near, printed, ROUTES, reported, week, withErrors } from "#support/routes";

describe("a model whose worst forecast has no log score", () => {
  const rows = [
    ...draws({ model: "A", reference_date: week(0) }, [0, 0], 100),
    ...draws({ model: "A", reference_date: week(1) }, [99.5, 100.5], 100),
    ...[0, 1].flatMap((k) => draws({ model: "B", reference_date: week(k) }, [90.5, 110.5], 100)),
  ];

  test("has the number of its scores beside the mean, where that is fewer", () => {
    const summary = summarise_scores(score(rows, quiet), quiet);
    expect(byModel(summary, "count")).toEqual({ A: 2, B: 2 });
    expect(byModel(summary, "count_log_score")).toEqual({ A: 1, B: 2 });
    expect(summary.columnNames()).not.toContain("count_crps");
    expect(codesOf(summary)).toContain("missing_scores");
  });

  test.each(ROUTES)("is marked in the leaderboard of %s", async (_, route) => {
    const [command, ...paths] = await route(rows);
    const flags = ["--metric", "log_score"];
    expect(byModel((await printed(command, paths, flags)).rows, "count_log_score")).toEqual({ A: 1, B: 2 });
    const { stdout } = await forescore([command, ...paths, ...flags]);
    expect(stdout).toMatch(/^A \* .* \(1\)/m);
    expect(stdout).not.toMatch(/^B \*/m);
    expect((await reported(paths, flags)).views[0].board).toMatchObject({ count: "2,2", count_log_score: "1,2" });
  });
});

describe("a skill that was found in other groups than the summary's", () => {
  const scores = () =>
    score([...withErrors({ A: [1], B: [4] }, { location: "x" }), ...withErrors({ A: [4], B: [1] }, { location: "y" })]);

  test.each([
    [["location"], ["model"], 'add_relative_skill(scores, { baseline: "B" })', [], [1]],
    [
      [],
      ["model", "location"],
      'add_relative_skill(scores, { by: ["location"], baseline: "B" })',
      ["location"],
      [0.25, 4],
    ],
  ])("by %j, summarised by %j, is listed with the right call", (wrong, by, call, advised, skills) => {
    const skill = add_relative_skill(scores(), { by: wrong, baseline: "B" });
    expect(messageOf(summarise_scores(skill, { by, ...quiet }), "misgrouped_skill")).toContain(call);
    for (const table of [scores(), skill]) {
      const again = add_relative_skill(table, { by: advised, baseline: "B" });
      const own = summarise_scores(again, { by, on_problem: "throw" }).filter((d) => d.model === "A");
      expect([...own.array("ae_point_scaled_relative_skill")]).toEqual(near(skills));
    }
  });

  test("the advised call keeps the column and the metric that were compared", () => {
    const teams = scores().derive({ team: (d) => d.model });
    const skill = add_relative_skill(teams, { by: "location", compare: "team", metric: "se_point" });
    expect(messageOf(summarise_scores(skill, { by: "team", ...quiet }), "misgrouped_skill")).toContain(
      'add_relative_skill(scores, { compare: "team", metric: "se_point" })',
    );
  });
});

describe("with three forecasts of cases and one of deaths", () => {
  const scores = () =>
    score([
      ...withErrors({ A: [1, 1, 1] }, { target_type: "cases" }),
      ...withErrors({ A: [9] }, { target_type: "deaths" }),
    ]);

  test("the groups of a groupby join the model", () => {
    expect(summarise_scores(scores().groupby("target_type")).objects()).toMatchObject([
      { model: "A", target_type: "cases", ae_point: 1 },
      { model: "A", target_type: "deaths", ae_point: 9 },
    ]);
  });

  test("a summary of a summary is listed, and one step gives the forecasts' mean", () => {
    const twice = summarise_scores(summarise_scores(scores(), { by: ["model", "target_type"] }), quiet);
    expect(codesOf(twice)).toEqual(["summary_of_summaries"]);
    expect(summarise_scores(scores()).objects()).toMatchObject([{ count: 4, ae_point: 3 }]);
  });
});
