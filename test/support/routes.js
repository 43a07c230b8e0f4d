// One set of forecasts by each of the routes to a leaderboard, and what the commands print as data.

import { get_problems } from "@forescore/core";
import { expect, onTestFinished, vi } from "vitest";
import { forescore, scratch } from "./cli.js";
import { csv, folderWith, submission, tasksJson } from "./hub.js";
import { withViews } from "./report.js";

const distinct = (values) => [...new Set(values)];

/** The distinct codes of a result's problems, in order of name. */
export const codesOf = (result) => distinct(get_problems(result).array("problem")).sort();

/** The message of a result's first problem with this code. */
export const messageOf = (result, code) =>
  get_problems(result)
    .objects()
    .find(({ problem }) => problem === code)?.message;

/** An object from each row's model to its cell in one column, with null for a missing one. */
export const byModel = (table, name) =>
  Object.fromEntries(
    (table.objects?.() ?? table).map((row) => [row.model ?? row.model_id, Number.isNaN(row[name]) ? null : row[name]]),
  );

/** Matches a number to 9 decimals, or each number of an array or object. */
export function near(value) {
  if (Array.isArray(value)) return value.map(near);
  if (value?.constructor === Object) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, near(v)]));
  return Number.isFinite(value) ? expect.closeTo(value, 9) : value;
}

/** Rows as CSV text, under the first row's columns. */
export function csvOf(rows) {
  const names = Object.keys(rows[0]);
  return csv(
    names.join(),
    rows.map((row) => names.map((name) => row[name]).join()),
  );
}

/** The path of a CSV file with these rows. */
export const fileOf = (rows) => scratch({ "table.csv": csvOf(rows) })("table.csv");

/** Runs a command, and gives its table as rows, the codes of its problems, and its messages on one line. */
export async function printed(...args) {
  const { status, stdout, stderr } = await forescore([...args.flat(), "--format", "json"]);
  const codes = [...stderr.matchAll(/^- [\d,]+ (\w+)/gm)].map(([, code]) => code).sort();
  return { status, rows: stdout ? JSON.parse(stdout) : [], codes, stderr: stderr.replace(/\s+/g, " ") };
}

/** The data in the report of these arguments. The page's script comes from the build, so it is left empty. */
export async function reported(...args) {
  vi.stubGlobal("FORESCORE_PAGE", "");
  onTestFinished(() => vi.unstubAllGlobals());
  const path = scratch()("report.html");
  const { status, stderr } = await forescore(["report", ...args.flat(), "--out", path]);
  expect(status, stderr).toBe(0);
  return withViews(path);
}

/** The Saturday of week 0, 1, and so on. */
export const week = (k) => new Date(Date.UTC(2025, 0, 4 + 7 * k)).toISOString().slice(0, 10);

/** Point forecasts of 10, from an object of model to its errors in weeks 0, 1, and so on. null leaves a week out. */
export const withErrors = (errors, keys = {}) =>
  Object.entries(errors).flatMap(([model, values]) =>
    values.flatMap((error, k) =>
      error === null ? [] : { model, reference_date: week(k), ...keys, predicted: 10 + error, observed: 10 },
    ),
  );

/**
 * The folder of a hub with these point, sample or cdf forecasts. Its observations are `truth`, or else the rows' own.
 * `targets` names the columns that its config gives as target keys, and `compound` those that stay fixed in a joint draw.
 */
export function hubOf(rows, { truth, targets = [], round = "reference_date", compound } = {}) {
  const position = ["threshold", "sample_id"].find((name) => name in rows[0]);
  const output_type = { threshold: "cdf", sample_id: "sample" }[position] ?? "median";
  const ids = Object.keys(rows[0]).filter((name) => !["model", "predicted", "observed", position].includes(name));
  const pick = (row, names) => Object.fromEntries(names.map((name) => [name, row[name]]));
  const distinctRows = (own) => distinct(own.map((row) => JSON.stringify(row))).map((text) => JSON.parse(text));
  const valuesOf = (name) => ({ required: null, optional: distinct(rows.map((row) => row[name])) });
  const rules = {
    median: {},
    cdf: { output_type_id: valuesOf("threshold") },
    sample: { output_type_id_params: { compound_taskid_set: compound } },
  };
  const task = {
    task_ids: Object.fromEntries(ids.map((name) => [name, valuesOf(name)])),
    output_type: { [output_type]: rules[output_type] },
    target_metadata: distinctRows(rows.map((row) => ({ target_keys: pick(row, targets), target_type: "continuous" }))),
  };
  const files = {};
  for (const row of rows) {
    const path = submission(row.model, row[round]);
    files[path] ??= [];
    files[path].push({ ...pick(row, ids), output_type, output_type_id: row[position] ?? "NA", value: row.predicted });
  }
  const observations = truth ?? distinctRows(rows.map((row) => ({ ...pick(row, ids), observation: row.observed })));
  return folderWith({
    "hub-config/tasks.json": tasksJson([task], { round_id_from_variable: true, round_id: round }),
    "target-data/time-series.csv": csvOf(observations),
    ...Object.fromEntries(Object.entries(files).map(([path, own]) => [path, csvOf(own)])),
  })();
}

/** Scores an input, and gives the path at which the scores were saved under this name. */
export async function savedAs(name, ...args) {
  const path = scratch()(name);
  const { status, stderr } = await forescore(["score", ...args.flat(), "--out", path]);
  expect(status, stderr).toBe(0);
  return path;
}

/** The folders of a hub's two shards. */
export const shardsOf = async (...args) => [
  await savedAs("first", ...args, "--shard", "1/2"),
  await savedAs("second", ...args, "--shard", "2/2"),
];

/** Each route's name, and a function from forecasts to the command that ranks them by it, followed by its paths. */
export const ROUTES = [
  ["a plain file", async (rows) => ["score", fileOf(rows)]],
  ["a hub", async (rows, options) => ["score", hubOf(rows, options)]],
  ...["folder", "scores.parquet", "scores.csv"].map((name) => [
    `a hub's saved ${name}`,
    async (rows, options) => ["summarise", await savedAs(name, hubOf(rows, options))],
  ]),
  ["a plain file's saved scores.csv", async (rows) => ["summarise", await savedAs("scores.csv", fileOf(rows))]],
  ["shards", async (rows, options) => ["summarise", ...(await shardsOf(hubOf(rows, options)))]],
];

export const HUB_ROUTES = ROUTES.filter(([name]) => !name.includes("plain"));
