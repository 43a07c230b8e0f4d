import { mkdirSync, writeFileSync } from "node:fs";
import { score_hub } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { quiet } from "#support/forecasts";
import { shared, sharedTest } from "#support/needs";
import { printedRows } from "#support/outputs";

const week = (k) => new Date(Date.UTC(2025, 0, 4 + 7 * k)).toISOString().slice(0, 10);
const OBSERVED = [10, 12, 8, 20, 30];
const MEDIANS = { "t-a": 11, "t-b": 14, "t-c": 29 };
const ROUNDS = [3, 4];
const lines = (rows) => `${rows.join("\n")}\n`;
const TRUTH = lines(["location,target_end_date,observation", ...OBSERVED.map((value, k) => `01,${week(k)},${value}`)]);

/** Three models, with medians alone, so that the WIS is the absolute error. The same forecasts are a hub and a table. */
function written() {
  const rows = Object.entries(MEDIANS).flatMap(([model, value]) =>
    ROUNDS.map((k) => `${model},${week(k)},01,${week(k)},0.5,${value}`),
  );
  const at = scratch({
    "truth.csv": TRUTH,
    "table.csv": lines(["model,reference_date,location,target_end_date,quantile_level,predicted", ...rows]),
    "weights.csv": "model,weight\nt-a,2\nt-b,1\nt-c,1\n",
  });
  mkdirSync(at("hub/target-data"), { recursive: true });
  writeFileSync(at("hub/target-data/time-series.csv"), TRUTH);
  for (const [model, value] of Object.entries(MEDIANS)) {
    mkdirSync(at("hub/model-output", model), { recursive: true });
    for (const k of ROUNDS) {
      const header = "reference_date,location,target_end_date,output_type,output_type_id,value";
      const text = lines([header, `${week(k)},01,${week(k)},quantile,0.5,${value}`]);
      writeFileSync(at("hub/model-output", model, `${week(k)}-${model}.csv`), text);
    }
  }
  return at;
}

const means = (rows) => Object.fromEntries(rows.map((row) => [row.model ?? row.model_id, Number(row.wis)]));
const ADDED = ["--metrics", "wis", "--add-baseline", "flat,climatology", "--add-ensemble", "median,mean"];
// The observations are 20 and 30. Flat says 8 and 20, the climatology 10 and 11, the median 14 and the mean 18.
const EXPECTED = {
  "t-a": 14,
  "t-b": 11,
  "t-c": 5,
  flat: 11,
  climatology: 14.5,
  "median-ensemble": 11,
  "mean-ensemble": 7,
};

describe.each(["hub", "table"])("in a %s", (kind) => {
  const input = (at) => (kind === "hub" ? [at("hub")] : [at("table.csv"), "--truth", at("truth.csv")]);

  test("added models are scored, and the first baseline scales the skill", async () => {
    const rows = await printedRows("score", ...input(written()), ...ADDED);
    expect(means(rows)).toEqual(EXPECTED);
    for (const row of rows) expect(row.wis_scaled_relative_skill).toBeCloseTo(row.wis / 11, 12);
  });

  test("a selection changes neither what a baseline knew, nor an ensemble", async () => {
    const rows = await printedRows("score", ...input(written()), ...ADDED, "--last", "1");
    expect(means(rows)).toMatchObject({ flat: 10, climatology: 19, "mean-ensemble": 12 });
  });

  test("members and weights can be named", async () => {
    const at = written();
    const mean = async (...flags) =>
      means(await printedRows("score", ...input(at), "--metrics", "wis", "--add-ensemble", "mean", ...flags));
    expect((await mean("--ensemble-of", "t-a,t-c"))["mean-ensemble"]).toBe(5);
    expect((await mean("--ensemble-weights", at("weights.csv")))["mean-ensemble"]).toBe(25 - 16.25);
    const { status, stderr } = await forescore([
      "score",
      ...input(at),
      "--add-ensemble",
      "mean",
      "--ensemble-of",
      "t-a,t-x",
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('"t-x"')]);
  });

  test("a history replaces the observations as the baseline's past", async () => {
    const at = written();
    writeFileSync(at("history.csv"), TRUTH.replace(",8\n", ",19\n"));
    const flags = ["--metrics", "wis", "--add-baseline", "flat", "--history", at("history.csv")];
    expect(means(await printedRows("score", ...input(at), ...flags)).flat).toBe(5.5);
  });

  test("saved scores keep them, and say what they are", async () => {
    const at = written();
    await forescore(["score", ...input(at), ...ADDED, "--out", at("saved")]);
    expect(means(await printedRows("summarise", at("saved")))).toEqual(EXPECTED);
    expect((await forescore(["summarise", at("saved")])).stderr).toContain("Models added: flat, a baseline");
  });
});

test("shards, the cache and the library give the same models", async () => {
  const at = written();
  for (const k of [1, 2, 3]) await forescore(["score", at("hub"), ...ADDED, "--shard", `${k}/3`, "--out", at(`s${k}`)]);
  expect(means(await printedRows("summarise", at("s1"), at("s2"), at("s3")))).toEqual(EXPECTED);
  await forescore(["score", at("hub"), "--metrics", "wis", "--shard", "3/3", "--out", at("plain")]);
  expect((await forescore(["summarise", at("s1"), at("s2"), at("plain")])).stderr).toContain("different options");
  for (const _ of ["cold", "warm"])
    expect(means(await printedRows("score", at("hub"), ...ADDED, "--cache", at("cache")))).toEqual(EXPECTED);
  const { quantile } = await score_hub(at("hub"), { metrics: ["wis"], add_baseline: "flat", ...quiet });
  expect(quantile.objects().filter((row) => row.model_id === "flat")).toMatchObject([{ wis: 12 }, { wis: 10 }]);
});

test("a hub's baseline rests on the versions of its time series, though its scores use the oracle", async () => {
  const at = written();
  const versions = ROUNDS.flatMap((round) =>
    OBSERVED.slice(0, round).map((value, k) => `${week(round)},01,${week(k)},${value - round}`),
  );
  writeFileSync(
    at("hub/target-data/time-series.csv"),
    lines(["as_of,location,target_end_date,observation", ...versions]),
  );
  writeFileSync(at("hub/target-data/oracle-output.csv"), TRUTH.replace("observation", "oracle_value"));
  // Flat says 8 - 3 and 20 - 4.
  expect(means(await printedRows("score", at("hub"), ...ADDED, "--strict")).flat).toBe(14.5);
  expect(means(await printedRows("score", at("hub"), ...ADDED, "--truth", at("truth.csv"))).flat).toBe(14.5);
});

test("Slurm's merge is scaled by the added baseline", async () => {
  const at = written();
  const { stdout } = await forescore([
    "score",
    at("hub"),
    "--add-baseline",
    "flat",
    "--slurm",
    "2",
    "--out",
    at("out"),
    "--dry-run",
  ]);
  expect(stdout).toMatch(/score .*--add-baseline=flat/);
  expect(stdout).toMatch(/summarise .*--baseline=flat/);
});

test.each([
  [["--season-days", "10", "--add-baseline", "flat"], "--season-days"],
  [["--ensemble-of", "t-a"], "--ensemble-of"],
  [["--add-baseline", "naive"], "climatology"],
  [["--add-baseline", "flat", "--season", "2"], "--season"],
])("%j is refused", async (flags, text) => {
  const { status, stderr } = await forescore(["score", written()("hub"), ...flags]);
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining(text)]);
});

test("advice on an ensemble names the flags of a run", async () => {
  const at = written();
  writeFileSync(at("weights.csv"), "model,weight\nt-a,1\n");
  const { stderr } = await forescore([
    "score",
    at("hub"),
    "--add-ensemble",
    "mean",
    "--ensemble-weights",
    at("weights.csv"),
  ]);
  expect(stderr).toMatch(/--ensemble-weights has no row.*--ensemble-of/s);
});

test("selecting dates tells a baseline no more, in a table with no rounds", async () => {
  const at = written();
  writeFileSync(
    at("plain.csv"),
    lines(["model,location,target_end_date,predicted", ...ROUNDS.map((k) => `a,01,${week(k)},2.5`)]),
  );
  const flags = ["--truth", at("truth.csv"), "--add-baseline", "flat", "--where", `target_end_date=${week(4)}`];
  expect((await printedRows("score", at("plain.csv"), ...flags)).find(({ model }) => model === "flat").ae_point).toBe(
    22,
  );
});

sharedTest("a legacy hub's daily history is summed, as its truth is", async () => {
  const hub = shared("data/hubs/european-legacy-slice");
  const flags = [hub, "--output-type", "quantile", "--target", "inc death", "--add-baseline", "flat"];
  const history = ["--history", `${hub}/data-truth/JHU/truth_JHU-Incident Deaths.csv`];
  expect(await printedRows("score", ...flags, ...history)).toEqual(await printedRows("score", ...flags));
});
