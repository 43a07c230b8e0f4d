import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { as_forecast, get_problems, join_observations, score, transform_forecasts } from "@forescore/core";
import { read_hub, read_table, score_hub } from "@forescore/core/node/index";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { forescore } from "#support/cli";
import { quiet } from "#support/forecasts";
import { expectRows, keyOf, printedRows, readReport, reportOf } from "#support/outputs";
import { CROSSED, LABELS, ROUNDS, writeSimulatedHub } from "#support/simulated-hub";
import * as built from "../../../../dist/core/node/index.js";
import { BOARD_KEYS, expectedBoard, expectedProblems, expectedScores, isTransformable, RANKED_BY } from "./expected.js";

const TYPES = Object.keys(RANKED_BY);
const UNIT = ["output_type", "model", "reference_date", "target", "horizon", "location", "target_end_date", "scale"];
const KEYS = [...UNIT, "dimensions"];
const JOINT_ACROSS = ["horizon", "target_end_date"];
const PLAIN_FLAGS = ["--levels", LABELS.join(), "--joint-across", JOINT_ACROSS.join()];
const baseline = "sim-base";

let folder;
const at = (...names) => join(folder, ...names);
const oracle = () => at("hub/target-data/oracle-output.csv");
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "forescore-test-"));
  writeSimulatedHub(folder);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const rowsOf = (table, output_type) => table.objects().map((row) => ({ ...row, output_type }));
const listed = (problems, keys = UNIT) => problems.map((row) => keyOf(row, ["problem", ...keys])).sort();
const ofHub = (result) => ({
  scores: TYPES.flatMap((type) => rowsOf(result[type], type)),
  problems: result.problems.objects(),
});
async function ofFolder(path) {
  const files = [...TYPES.map((type) => [type, `${type}.parquet`]), ["problems", "problems.csv"]];
  const tables = await Promise.all(files.map(async ([name, file]) => [name, await read_table(join(path, file))]));
  return ofHub(Object.fromEntries(tables));
}

describe.each(["natural", "log"])("up to the %s scale", (scale) => {
  const log = scale === "log";
  const options = { ...quiet, ...(log && { transform: "log" }) };
  const flags = log ? ["--transform", "log"] : [];
  const out = (name) => at(`${scale}-${name}`);
  const hub = () => [at("hub"), ...flags];
  const plain = () => [at("forecasts.csv"), "--truth", oracle(), ...flags, ...PLAIN_FLAGS];
  const shards = () => [out("shard-1"), out("shard-2"), out("shard-3")];

  /** Scores each output type with `score`. `forecastsOf` gives its forecasts. */
  function library(forecastsOf) {
    const parts = TYPES.map((type) => {
      const forecasts = forecastsOf(type);
      const scaled = log && isTransformable(type) ? transform_forecasts(forecasts, { offset: 1, ...quiet }) : forecasts;
      const scores = score(scaled, quiet);
      return { scores: rowsOf(scores, type), problems: rowsOf(get_problems(scores), type) };
    });
    return { scores: parts.flatMap((part) => part.scores), problems: parts.flatMap((part) => part.problems) };
  }

  let reference, joined, read;
  beforeAll(async () => {
    const result = await score_hub(at("hub"), { threads: 1, ...options });
    const compared = (type, row) => [...KEYS, ...result[type].metrics].map((name) => [name, row[name]]);
    const { scores, problems } = ofHub(result);
    const narrow = (row) => ({ ...Object.fromEntries(compared(row.output_type, row)), model: row.model_id });
    reference = { scores: scores.map(narrow), problems };

    const tables = await read_hub(at("hub"), quiet);
    read = library((type) => tables[type]);
    const table = join_observations(await read_table(at("forecasts.csv")), await read_table(oracle()), quiet);
    const described = { pmf: { levels: LABELS }, joint: { output_type: "sample", joint_across: JOINT_ACROSS } };
    joined = library((type) => as_forecast(table, { output_type: type, ...described[type], ...quiet }));

    for (const name of ["saved", "saved.parquet", "saved.csv"])
      await printedRows("score", ...hub(), "--out", out(name));
    for (const [k, path] of shards().entries())
      expect((await forescore(["score", ...hub(), "--shard", `${k + 1}/3`, "--out", path])).status).toBe(0);
  });

  function expectSame({ scores, problems }) {
    expectRows(scores, reference.scores, KEYS);
    expect(listed(problems)).toEqual(listed(reference.problems));
  }

  test("score_hub gives the scores and problems of the definitions", () => {
    expectRows(reference.scores, expectedScores(log), KEYS, 1e-9);
    expect(listed(reference.problems)).toEqual(listed(expectedProblems(log)));
    // The quantiles 36, 43, 42, 45 and 48 against 37 lose 0.1, 9, 5, 4 and 1.1.
    const crossed = keyOf({ ...CROSSED, output_type: "quantile", target_end_date: ROUNDS[1] }, KEYS);
    expect(reference.scores.find((row) => keyOf(row, KEYS) === crossed).wis).toBeCloseTo(19.2 / 5, 12);
  });

  test.each([
    ["a hub", hub],
    ["a plain file with --truth", plain],
  ])("the command line agrees on %s", async (name, input) => {
    const printed = await printedRows("score", ...input(), "--each", "--out", out(name));
    expectRows(printed, reference.scores, KEYS);
    expectSame(await ofFolder(out(name)));
  });

  test("threads agree", async () => {
    // The main thread is held up at its first file, so that the workers get their share of so small a hub.
    const on_progress = ({ done }) => done === 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    expectSame(ofHub(await built.score_hub(at("hub"), { threads: 3, on_progress, ...options })));
  });

  test("the cache agrees, cold and warm", async () => {
    const cached = async () => ofHub(await built.score_hub(at("hub"), { cache: out("cache"), ...options }));
    expectSame(await cached());
    expect(readdirSync(out("cache"))).not.toEqual([]);
    expectSame(await cached());
  });

  test.each([
    ["shards", shards],
    ["a saved folder", () => [out("saved")]],
    ["saved parquet", () => [out("saved.parquet")]],
  ])("summarise gives the same scores and problems back from %s", async (name, input) => {
    await printedRows("summarise", ...input(), "--out", out(name));
    expectSame(await ofFolder(out(name)));
  });

  test("read_table agrees on saved files, of which CSV keeps no problems", async () => {
    const [parquet, csv] = [await read_table(out("saved.parquet")), await read_table(out("saved.csv"))];
    for (const table of [parquet, csv]) expectRows(table.objects(), reference.scores, KEYS);
    expect(listed(get_problems(parquet).objects(), UNIT.slice(1))).toEqual(listed(reference.problems, UNIT.slice(1)));
  });

  // A table and a hub differ in three ways, each of which has a test below. The other tests leave out just those rows.
  const isJoint = (row) => row.output_type === "joint";
  const partlyObserved = (row) => isJoint(row) && [ROUNDS[2], ROUNDS[3]].includes(row.reference_date);
  const unobservedLog = (row) => row.scale === "log" && ["no_observation", "partly_observed"].includes(row.problem);
  const mixedDimensions = (row) => row.problem === "different_dimensions";
  const withoutDimensions = (rows) => rows.map(({ dimensions: _, ...row }) => row);
  const problemsWhere = ({ problems }, keep) => listed(problems.filter(keep));

  test("score(read_hub(...)) agrees", () => {
    expectRows(read.scores, reference.scores, KEYS);
    const agreed = (row) => !unobservedLog(row) && !mixedDimensions(row);
    expect(problemsWhere(read, agreed)).toEqual(problemsWhere(reference, agreed));
  });

  test("score(join_observations(...)) agrees", () => {
    const agreed = (row) => !unobservedLog(row) && !mixedDimensions(row) && !partlyObserved(row);
    expectRows(joined.scores.filter(agreed), withoutDimensions(reference.scores.filter(agreed)), UNIT);
    expect(problemsWhere(joined, agreed)).toEqual(problemsWhere(reference, agreed));
  });

  if (log) {
    test("a table lists a missing observation on each scale, and a hub lists it once", () => {
      expect(problemsWhere(read, unobservedLog).length).toBeGreaterThan(0);
      expect(problemsWhere(reference, unobservedLog)).toEqual([]);
    });
  } else {
    test("a table lists different_dimensions, which a hub's leaderboards keep apart", () => {
      expect(problemsWhere(read, mixedDimensions).length).toBeGreaterThan(0);
      expect(problemsWhere(reference, mixedDimensions)).toEqual([]);
    });

    test("a partly observed joint forecast is scored in a hub, and not in a table", () => {
      expect(reference.scores.filter(partlyObserved).length).toBeGreaterThan(0);
      expect(joined.scores.filter(partlyObserved)).toEqual([]);
    });

    test("the problems of a hub's parquet file keep their output type in read_table", async () => {
      expect(listed(get_problems(await read_table(out("saved.parquet"))).objects())).toEqual(
        listed(reference.problems),
      );
    });
  }

  const BOARDS = [
    ["a hub", "score", hub],
    ["a plain file with --truth", "score", plain],
    ["shards", "summarise", shards],
    ...["saved", "saved.parquet", "saved.csv"].map((name) => [name, "summarise", () => [out(name)]]),
  ];
  function expectReport({ board, problems }, hasProblems = true) {
    // A report keeps 8 digits.
    expectRows(board, expectedBoard(log, baseline), BOARD_KEYS, 1e-7);
    const counts = {};
    for (const { problem } of hasProblems ? reference.problems : []) counts[problem] = (counts[problem] ?? 0) + 1;
    expect(problems).toEqual(counts);
  }

  test.each(BOARDS)("the leaderboard and the report of %s follow the definitions", async (name, command, input) => {
    const args = [...input(), "--baseline", baseline];
    expectRows(await printedRows(command, ...args), expectedBoard(log, baseline), BOARD_KEYS, 1e-9);
    // Each report takes a process. Those with two scales hold the natural one too.
    if (log || name === "a hub") expectReport(reportOf(args, out(`${name}.html`)), name !== "saved.csv");
  });

  test.each([
    ["a hub's path", () => [at("hub"), options]],
    ["the result of score_hub", async () => [await built.score_hub(at("hub"), options), quiet]],
    ["a saved folder", () => [out("saved"), quiet]],
  ])("write_report follows the definitions for %s", async (name, call) => {
    const [input, own] = await call();
    await built.write_report(input, out(`${name}.html`), { baseline, ...own });
    expectReport(readReport(out(`${name}.html`)));
  });
});
