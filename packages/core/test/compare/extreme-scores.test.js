import { add_relative_skill, score, summarise_scores } from "@forescore/core";
import { expect, test } from "vitest";
import { quiet, wisRows } from "#support/forecasts";
import { byModel, codesOf, fileOf, near, printed, ROUTES, reported, savedAs, withErrors } from "#support/routes";

const PERFECT = withErrors({ bad: [4], ok: [1], perfect: [0] });
const INFINITE = wisRows({ a: [Infinity, 1, 1], b: [2, 2, 2], c: [null, 2, 2] }).map(({ target, ...row }) => ({
  week: target,
  ...row,
}));
const ranking = ({ rows }) => rows.map((row) => row.model ?? row.model_id);

test("a perfect model has skill 0, and the others keep their ratio", () => {
  const summary = summarise_scores(add_relative_skill(score(PERFECT), { baseline: "ok", ...quiet }), quiet);
  expect(byModel(summary, "ae_point_scaled_relative_skill")).toEqual(near({ perfect: 0, ok: 1, bad: 4 }));
});

test.each(ROUTES)("a perfect model ranks first from %s", async (_, route) => {
  const [command, ...paths] = await route(PERFECT);
  for (const flags of [[], ["--baseline", "ok"], ["--baseline", "perfect"]]) {
    expect(ranking(await printed(command, paths, flags))).toEqual(["perfect", "ok", "bad"]);
    expect((await reported(paths, flags)).views[0].models).toEqual(["perfect", "ok", "bad"]);
  }
});

test("a model with an infinite score has an infinite skill", () => {
  const skill = add_relative_skill(INFINITE, quiet);
  expect(byModel(skill, "wis_relative_skill").a).toBe(Infinity);
  expect(codesOf(skill)).toContain("extreme_ratio");
});

test("a model with an infinite score ranks last", async () => {
  const path = fileOf(INFINITE);
  expect(ranking(await printed("summarise", path))).toEqual(["b", "c", "a"]);
  expect((await reported(path)).views[0].models).toEqual(["b", "c", "a"]);
});

test.each(["folder", "scores.parquet", "scores.csv", "scores.json"])(
  "a model that ruled out what happened still ranks last in a saved %s",
  async (name) => {
    const rows = withErrors({ a: [1, 0.1, 0.1], b: [0.5, 0.5, 0.5], c: [null, 0.5, 0.5] });
    const saved = await savedAs(
      name,
      fileOf(rows.map((row) => ({ ...row, predicted: 1 - (row.predicted - row.observed), observed: true }))),
    );
    expect(ranking(await printed("summarise", saved, "--metric", "log_score"))).toEqual(["b", "c", "a"]);
  },
);
