import { add_relative_skill, filter_scores, pairwise_comparison, score, summarise_scores } from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { errorOf, quiet } from "#support/forecasts";
import { byModel, codesOf, fileOf, hubOf, near, printed, savedAs, week, withErrors } from "#support/routes";

const SKILL = "ae_point_relative_skill";
const SCALED = "ae_point_scaled_relative_skill";

describe("when a model skipped the hard week", () => {
  const rows = withErrors({ A: [1, 100], B: [2] });

  test("its skill comes from the week that it shares, and a summary is refused", () => {
    expect(byModel(add_relative_skill(score(rows), { baseline: "A" }), SCALED).B).toEqual(near(2));
    const summary = summarise_scores(score(rows));
    const rollup = score(rows).groupby("model").rollup({ ae_point: "d => op.mean(d.ae_point)" });
    for (const table of [summary, summary.objects(), rollup])
      for (const compare of [add_relative_skill, pairwise_comparison])
        expect(errorOf(() => compare(table)).code).toBe("summarised_scores");
  });

  test.each(["csv", "json", "parquet"])("a summary is still refused after it was saved as .%s", async (ending) => {
    const path = scratch()(`summary.${ending}`);
    await write_table(summarise_scores(score(rows)), path);
    const summary = await read_table(path);
    expect(errorOf(() => add_relative_skill(summary)).code).toBe("summarised_scores");
    expect(await printed("compare", path)).toMatchObject({ rows: [], stderr: expect.stringContaining("summaries") });
  });

  test.each([fileOf, hubOf])("a printed leaderboard is refused, and the advised scores are compared", async (input) => {
    const { stdout } = await forescore(["score", input(rows), "--format", "csv"]);
    const refused = await printed("compare", scratch({ "board.csv": stdout })("board.csv"), "--baseline", "A");
    expect(refused).toMatchObject({ rows: [], stderr: expect.stringContaining("score --out") });
    const compared = await printed("compare", await savedAs("scores.csv", input(rows)), "--baseline", "A");
    expect(byModel(compared.rows, SCALED).B).toEqual(near(2));
  });
});

describe("a skill that was found before the hard week was dropped", () => {
  const scores = () => score(withErrors({ A: [1, 1, 100], B: [2, 2, 2], C: [3, 3] }));
  const right = near(Math.cbrt(1 / 2 / 3));

  test("is refused by filter_scores, and the advised order gives the skill of what is left", () => {
    expect(errorOf(() => filter_scores(add_relative_skill(scores(), quiet))).code).toBe("skill_before_filtering");
    expect(byModel(add_relative_skill(filter_scores(scores())), SKILL).A).toEqual(right);
  });

  test("is listed after a verb and in its summary, until it is found again", () => {
    const fewer = add_relative_skill(scores(), quiet).filter(`d => d.reference_date !== "${week(2)}"`);
    expect(codesOf(fewer)).toContain("stale_skill");
    expect(codesOf(summarise_scores(fewer, quiet))).toContain("stale_skill");
    const again = add_relative_skill(fewer);
    expect([byModel(again, SKILL).A, codesOf(again)]).toEqual([right, []]);
  });

  test("is found again when saved scores are selected", async () => {
    const path = scratch()("scores.parquet");
    await write_table(add_relative_skill(scores(), quiet), path);
    expect(byModel((await printed("summarise", path, "--to", week(1))).rows, SKILL).A).toEqual(right);
  });
});
