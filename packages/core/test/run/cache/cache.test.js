import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { score_hub } from "@forescore/core/node/index";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN, forescore, scratch, spawnForescore } from "#support/cli";
import {
  csv,
  folderWith,
  HEADER,
  QUANTILES,
  quantileLines,
  ROUNDS,
  smallHub,
  submission,
  task,
  tasksJson,
} from "#support/hub";
import { shared, sharedTest } from "#support/needs";
import * as built from "../../../../../dist/core/node/index.js";

const ORACLE = "target-data/oracle-output.csv";
const edit = (path, from, to) => writeFileSync(path, readFileSync(path, "utf8").replace(from, to));

/** A hub with a filled cache. `rerun` checks a cached run against one with no cache, and counts the entries that it wrote. */
async function cachedHub() {
  const [hub, cache] = [smallHub(), scratch()];
  const entries = () => readdirSync(cache()).map((name) => `${name} ${statSync(cache(name)).ino}`);
  const rerun = async (...flags) => {
    const [args, before] = [["score", hub(), "--each", "--format", "csv", ...flags], entries()];
    expect(await forescore([...args, "--cache", cache()])).toEqual(await forescore(args));
    return entries().filter((entry) => !before.includes(entry)).length;
  };
  expect(await rerun()).toBe(4);
  return { hub, cache, rerun };
}

// A file's time stamp is recorded once it is two seconds old, which rewrites its entry. A slow run must not count that.
const frozen = (run) => async () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now());
  await run().finally(() => clock.mockRestore());
};

test.each([
  ["nothing", () => {}, [], 0],
  ["one forecast file", (hub) => edit(hub(submission("t-a", ROUNDS[0])), ",20", ",21"), [], 1],
  ["one observation", (hub) => edit(hub(ORACLE), `${ROUNDS[1]},hosp,06,25`, `${ROUNDS[1]},hosp,06,26`), [], 2],
  ["an observation, to none", (hub) => edit(hub(ORACLE), "06,25", "06,NA"), [], 2],
  ["an observation that no forecast joins", (hub) => edit(hub(ORACLE), "US,99", "US,98"), [], 0],
  ["the files, by one fewer", (hub) => rmSync(hub(submission("t-b", ROUNDS[1]))), [], 0],
  ["the config", (hub) => edit(hub("hub-config/tasks.json"), '"horizon"', '"ahead"'), [], 4],
  ["the metrics", () => {}, ["--metrics", "wis"], 4],
  ["the transform", () => {}, ["--transform", "log"], 4],
  ["the selection of models", () => {}, ["--model", "t-a"], 0],
])("changing %s gives the result of a run with no cache", (_, change, flags, rescored) =>
  frozen(async () => {
    const { hub, rerun } = await cachedHub();
    change(hub);
    expect(await rerun(...flags)).toBe(rescored);
  })(),
);

test(
  "observations that name a model are looked up for each model, though the models forecast the same cases",
  frozen(async () => {
    const { hub, rerun } = await cachedHub();
    const observe = (ofB) => {
      const lines = ROUNDS.flatMap((round) => [`t-a,${round},hosp,06,25`, `t-b,${round},hosp,06,${ofB}`]);
      writeFileSync(hub(ORACLE), csv("model_id,reference_date,target,location,oracle_value", lines));
    };
    observe(25);
    await rerun();
    observe(26);
    expect(await rerun()).toBe(2);
  }),
);

test(
  "models whose rows are in different orders, or of different cases, each see their own observations change",
  frozen(async () => {
    const { hub, rerun } = await cachedHub();
    const [state, nation] = ["06", "US"].map((location) => quantileLines(ROUNDS[0], location));
    writeFileSync(hub(submission("t-a", ROUNDS[0])), csv(HEADER, state, nation));
    writeFileSync(hub(submission("t-b", ROUNDS[0])), csv(HEADER, nation, state));
    expect(await rerun()).toBe(2);
    edit(hub(ORACLE), "US,99", "US,98");
    expect(await rerun()).toBe(2);
  }),
);

test("a change is seen in a file whose time stamp was trusted, and in the version of the observations", async () => {
  const { hub, rerun } = await cachedHub();
  await setTimeout(2100);
  await rerun();
  expect(await rerun()).toBe(0);
  edit(hub(submission("t-a", ROUNDS[0])), ",20", ",21");
  expect(await rerun()).toBe(1);
  const versions = ROUNDS.flatMap((round) => [`${round},hosp,06,25,2025-02-01`, `${round},hosp,06,29,2025-03-01`]);
  writeFileSync(hub("versions.csv"), csv("reference_date,target,location,observation,as_of", versions));
  for (const date of ["2025-02-01", "2025-03-01", "2025-02-01"])
    await rerun("--truth", hub("versions.csv"), "--as-of", date);
});

test("the column that the config names as the observations' date counts as part of them", async () => {
  const config = JSON.parse(tasksJson([task("hosp", QUANTILES)]));
  config.rounds[0].model_tasks[0].task_ids.target_end_date = { required: null, optional: ROUNDS };
  const lines = quantileLines(ROUNDS[0], "06").map((line) => `${line},${ROUNDS[0]}`);
  const observations = [`${ROUNDS[0]},${ROUNDS[1]},hosp,06,25`, `${ROUNDS[1]},${ROUNDS[0]},hosp,06,20`];
  const hub = folderWith({
    "hub-config/tasks.json": JSON.stringify(config),
    [submission("t-a", ROUNDS[0])]: csv(`${HEADER},target_end_date`, lines),
    "target-data/time-series.csv": csv("onset,report,target,location,observation", observations),
  });
  const [cache, errors] = [scratch()(), []];
  for (const date_col of ["onset", "report"]) {
    writeFileSync(hub("hub-config/target-data.json"), JSON.stringify({ date_col }));
    errors.push((await score_hub(hub(), { cache, on_problem: "ignore" })).quantile.get("ae_median", 0));
  }
  expect(errors).toEqual([5, 0]);
});

test("a run from the cache shows progress, and stops on a signal", async () => {
  const [hub, cache, seen] = [smallHub(), scratch()(), []];
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3000);
  onTestFinished(() => clock.mockRestore());
  const run = (options) => score_hub(hub(), { cache, on_problem: "ignore", ...options });
  await run();
  const { quantile } = await run({ on_progress: ({ done }) => seen.push(done) });
  expect(seen).toEqual([1, 2, 3, 4]);
  expect([...quantile.array("ae_median")]).toEqual([5, 5, 15, 15]);
  const stop = new AbortController();
  await expect(run({ signal: stop.signal, on_progress: () => stop.abort(new Error("enough")) })).rejects.toThrow(
    "enough",
  );
});

test("an observation that arrives is joined", async () => {
  const [file, cache] = [csv(HEADER, quantileLines(ROUNDS[0], "US")), scratch()()];
  const hub = smallHub({
    [submission("t-c", ROUNDS[0])]: file,
    "hub-config/tasks.json": tasksJson([task("hosp", QUANTILES)]),
  });
  const scored = async () => (await score_hub(hub(), { cache, on_problem: "ignore" })).quantile.numRows();
  edit(hub(ORACLE), "US,99", "XX,99");
  expect(await scored()).toBe(4);
  edit(hub(ORACLE), "XX,99", "US,99");
  expect(await scored()).toBe(5);
});

test(
  "a damaged entry is recomputed",
  frozen(async () => {
    const { cache, rerun } = await cachedHub();
    const [cut, flipped, empty] = readdirSync(cache()).map((name) => cache(name));
    writeFileSync(cut, readFileSync(cut).subarray(0, 200));
    writeFileSync(
      flipped,
      readFileSync(flipped).map((byte, at, { length }) => (at === length - 20 ? byte ^ 1 : byte)),
    );
    writeFileSync(empty, "");
    expect(await rerun()).toBe(3);
  }),
);

test("a hub's file is not replaced by scores that came from the cache", async () => {
  const [hub, cache] = [smallHub(), scratch()()];
  spawnForescore(["score", hub(), "--cache", cache]);
  const { quantile } = await built.score_hub(hub(), { cache, on_problem: "ignore" });
  await expect(built.write_table(quantile, hub(submission("t-a", ROUNDS[0])))).rejects.toThrow(/read as input/);
});

test("a metric of the user's own is never cached, and a cache that cannot be made is refused", async () => {
  const [hub, cache, warn] = [smallHub(), scratch(), vi.spyOn(console, "warn").mockImplementation(() => {})];
  await score_hub(hub(), { cache: cache(), metrics: { one: () => 1 }, on_problem: "ignore" });
  expect([readdirSync(cache()), warn.mock.calls[0][0]]).toEqual([[], expect.stringContaining("The cache is not used")]);
  warn.mockRestore();
  expect(await forescore(["score", hub(), "--cache", hub(ORACLE, "below")])).toMatchObject({ status: 1, stdout: "" });
});

sharedTest("two runs at once share a cache", async () => {
  const [args, cache] = [["score", shared("data/hubs/flusight-slice"), "--format", "csv"], scratch()];
  const run = (...flags) => promisify(execFile)(process.execPath, [BIN, ...args, ...flags]);
  const cached = () => run("--cache", cache(), "--threads", "2");
  const plain = await run();
  expect([...(await Promise.all([cached(), cached()])), await cached()]).toEqual([plain, plain, plain]);
  expect(readdirSync(cache()).filter((name) => !name.endsWith(".scores"))).toEqual([]);
});
