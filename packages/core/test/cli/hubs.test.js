import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { csv, HEADER, quantileLines, ROUNDS, smallHub, submission } from "#support/hub";
import { shared, sharedTest } from "#support/needs";

const [FIRST, SECOND] = ROUNDS;
const json = async (args, input) => JSON.parse((await forescore([...args, "--format", "json"], input)).stdout);

test("a hub's leaderboard has an output_type column", async () => {
  expect(await json(["score", smallHub()(), "--metrics", "wis", "--baseline", "t-a"])).toMatchObject([
    { output_type: "quantile", model_id: "t-a", target: "hosp", count: 2, wis: 5, wis_scaled_relative_skill: 1 },
    { output_type: "quantile", model_id: "t-b", wis_scaled_relative_skill: expect.closeTo(7 / 3, 12) },
  ]);
});

test("one submission scores inside its hub, or anywhere with --truth", async () => {
  const hub = smallHub();
  const name = `${FIRST}-t-a.csv`;
  const elsewhere = scratch({ [name]: readFileSync(hub(submission("t-a", FIRST))) });
  const truth = ["--truth", hub("target-data/oracle-output.csv")];
  for (const args of [[hub(submission("t-a", FIRST))], [elsewhere(name), ...truth]]) {
    expect(await json(["score", ...args])).toMatchObject([{ model_id: "t-a", count: 1, wis: 5 }]);
  }
  expect(await forescore(["score", elsewhere(name)])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--truth/),
  });
});

sharedTest("saved scores of every output type give the same leaderboard, from a folder or one file", async () => {
  const path = scratch();
  for (const out of ["folder", "all.parquet", "all.csv", "all.json"]) {
    const direct = await json(["score", shared("data/hubs/example-hub"), "--out", path(out)]);
    expect(await json(["summarise", path(out)])).toEqual(direct);
  }
  expect(readdirSync(path("folder"))).toEqual(
    expect.arrayContaining(["quantile.parquet", "joint.parquet", "problems.csv"]),
  );
  expect(await json(["compare", path("folder")])).toEqual(await json(["compare", shared("data/hubs/example-hub")]));
});

test("a saved folder that was changed is refused, and --out spares a hub's files", async () => {
  const hub = smallHub();
  await forescore(["score", hub(), "--out", hub("scores")]);
  writeFileSync(hub("scores/problems.csv"), "");
  expect(await forescore(["summarise", hub("scores")])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/problems.csv.*not as it was saved/),
  });
  for (const input of [submission("t-a", FIRST), "target-data/oracle-output.csv"]) {
    expect((await forescore(["score", hub(), "--out", hub(input)])).stderr).toMatch(/is an input/);
  }
});

test("check passes a sound submission that has no observation yet", async () => {
  const hub = smallHub({ "target-data/oracle-output.csv": undefined });
  expect(await forescore(["check", hub(submission("t-a", FIRST)), hub(submission("t-b", SECOND))])).toMatchObject({
    status: 0,
    stdout: "2 forecasts: no problems.\n",
  });
});

test.each([
  ["unknown_task", quantileLines(FIRST, "6")],
  ["wrong_round", quantileLines(SECOND, "US")],
  ["out_of_range", quantileLines(FIRST, "06", [-1, 2, 3])],
  ["required_levels", quantileLines(FIRST, "06").slice(1, 2)],
])("check holds a new submission to the config (%s), and old files to their names alone", async (code, lines) => {
  const hub = smallHub({ [submission("t-c", FIRST)]: csv(HEADER, lines) });
  const { status, stdout } = await forescore(["check", hub(submission("t-c", FIRST))]);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(new RegExp(`^${submission("t-c", FIRST)}, line 2: .*\\[${code}]`)),
  ]);
  expect((await forescore(["check", hub()])).status).toBe(code === "wrong_round" ? 1 : 0);
});
