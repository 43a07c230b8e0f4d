import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { read_table, score_hub } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { csv, HEADER, quantileLines, ROUNDS, smallHub, submission } from "#support/hub";
import { shared, sharedTest } from "#support/needs";

async function shardsOf(hub, count, ...flags) {
  const path = scratch();
  const folders = Array.from({ length: count }, (_, k) => path(`shard ${k + 1}`));
  for (const [k, folder] of folders.entries())
    await forescore(["score", hub, "--shard", `${k + 1}/${count}`, "--out", folder, ...flags]);
  return folders;
}

async function savedTables(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".parquet"));
  return Promise.all(names.map(async (name) => [name, (await read_table(`${folder}/${name}`)).objects()]));
}

async function expectOneRun(hub, count, ...flags) {
  const [path, folders] = [scratch(), (await shardsOf(hub, count, ...flags)).reverse()];
  const format = ["--format", "csv"];
  const whole = await forescore(["score", hub, ...flags, ...format, "--out", path("whole")]);
  expect(whole.status).toBe(0);
  expect(await forescore(["summarise", ...folders, ...format, "--out", path("merged")])).toEqual(whole);
  expect(readFileSync(path("merged/problems.csv"), "utf8")).toBe(readFileSync(path("whole/problems.csv"), "utf8"));
  expect(await forescore(["summarise", ...folders, ...format])).toEqual(whole);
  const [merged, plain] = await Promise.all(["merged", "whole"].map((name) => savedTables(path(name))));
  expect(merged).toEqual(plain);
  expect(await forescore(["compare", ...folders, ...format])).toEqual(
    await forescore(["compare", hub, ...flags, ...format]),
  );
}

test("shards give one run's result, with problems that span them, and with more shards than files", async () => {
  const hub = smallHub({
    "model-output/t-a/copy.csv": csv(HEADER, quantileLines(ROUNDS[0], "06", [1, 2, 3])),
    [submission("t-c", ROUNDS[0])]: csv(
      HEADER,
      quantileLines(ROUNDS[0], "6"),
      `${ROUNDS[0]},hosp,1,06,quantile,0.5,20`,
    ),
    [submission("t-d", ROUNDS[0])]: "broken",
  });
  for (const count of [1, 3, 9]) await expectOneRun(hub(), count);
});

test("a metric that some shards lack is missing in their rows alone", async () => {
  const wide = [0.05, 0.95].map((level) => `${ROUNDS[0]},hosp,0,06,quantile,${level},${level * 40}`);
  const hub = smallHub({ [submission("t-c", ROUNDS[0])]: csv(HEADER, quantileLines(ROUNDS[0], "06"), wide) });
  await expectOneRun(hub(), 4);
});

sharedTest("a merge that reads a metric at a time selects and ranks as a plain run does", async () => {
  const hub = shared("data/hubs/flusight-slice");
  const folders = await shardsOf(hub, 3);
  for (const flags of [
    ["--min-share", "0.9"],
    ["--where", "horizon=0,1"],
    ["--by", "horizon", "--intervals"],
    ["--metric", "ae_median"],
  ]) {
    const all = [...flags, "--output-type", "quantile", "--format", "csv"];
    const { status, stdout } = await forescore(["score", hub, ...all]);
    expect(status).toBe(0);
    expect((await forescore(["summarise", ...folders, ...all])).stdout).toBe(stdout);
  }
});

for (const [name, ...flags] of [["flusight-slice"], ["example-hub", "--transform", "log"], ["european-legacy-slice"]])
  sharedTest(`the shards of ${name} give one run's result`, () => expectOneRun(shared("data/hubs", name), 3, ...flags));

sharedTest("shards are balanced by size", async () => {
  const [hub, sizes, files] = [shared("data/hubs/flusight-slice"), [], []];
  for (const index of [1, 2, 3]) {
    const own = [];
    await score_hub(hub, {
      shard: { index, count: 3 },
      on_progress: ({ file }) => own.push(file),
      on_problem: "ignore",
    });
    sizes.push(own.reduce((total, file) => total + statSync(`${hub}/${file}`).size, 0));
    files.push(...own);
  }
  expect(new Set(files).size).toBe(files.length);
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1.02);
});

describe("a set of shards is refused, by name, if", () => {
  const refusal = async (...folders) => {
    const { status, stdout, stderr } = await forescore(["summarise", ...folders]);
    expect([status, stdout]).toEqual([1, ""]);
    return stderr;
  };

  test("one is missing, repeated, unfinished or damaged", async () => {
    const [first, second, third] = await shardsOf(smallHub()(), 3);
    expect(await refusal(first, third)).toContain("Shard 2/3 is missing");
    expect(await refusal(first)).toContain("Shards 2, 3 of 3 are missing");
    expect(await refusal(first, second, third, second)).toContain("Shard 2/3 is repeated");
    writeFileSync(`${third}/quantile.parquet`, "PAR1");
    expect(await refusal(first, second, third)).toMatch(/shard 3.quantile.parquet: The file is not as it was saved/);
    rmSync(`${second}/forescore.json`);
    expect(await refusal(first, second, third)).toMatch(/shard 2: .*unfinished/);
  });

  test.each([
    ["options", {}, ["--metrics", "wis"]],
    [
      "forecast files",
      { [submission("t-a", ROUNDS[0])]: csv(HEADER, quantileLines(ROUNDS[0], "06", [10, 21, 30])) },
      [],
    ],
    ["observations", { "target-data/oracle-output.csv": "target,location,oracle_value\nhosp,06,1\n" }, []],
  ])("they were made from different %s", async (what, files, flags) => {
    const [[first], [, second]] = [await shardsOf(smallHub()(), 2), await shardsOf(smallHub(files)(), 2, ...flags)];
    expect(await refusal(first, second)).toContain(`made from different ${what}.`);
  });

  test("they are of different splits", async () => {
    const hub = smallHub();
    expect(await refusal((await shardsOf(hub(), 2))[0], (await shardsOf(hub(), 3))[1])).toContain("into 2 and into 3");
  });
});

test.each([[["folder-v1"]], [["shard-v1-1", "shard-v1-2"]]])("%s, saved in format 1, still opens", async (names) => {
  const folders = names.map((name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)));
  const { stdout, stderr } = await forescore(["summarise", ...folders, "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject([
    { model_id: "t-a", count: 1, wis: 5 },
    { model_id: "t-b", count: 1, wis: 10 },
  ]);
  expect(stderr).toContain("1 no_observation");
});
