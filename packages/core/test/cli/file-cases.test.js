import { fileURLToPath } from "node:url";
import { as_forecast, get_problems, score, summarise_scores } from "@forescore/core";
import { read_table, write_report, write_table } from "@forescore/core/node/index";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";

const fixture = (name) => fileURLToPath(new URL(`fixtures/files/${name}`, import.meta.url));
const run = (line) => forescore(line.split(" ").map((word) => (word.includes(".") ? fixture(word) : word)));
const column = async (file, name) => [...(await read_table(fixture(file))).column(name)];

test.each([
  ["fc.csv --truth truth.csv", "wis", [46.7629, 148.3901], 4],
  ["pandas-iso-dates.json --truth truth.csv", "wis", [46.7629, 148.3901], 4],
  ["posixct-berlin.rds --truth truth.csv", "wis", [46.7629, 148.3901], 4],
  ["fc.csv --truth forecasts-and-truth.xlsx --truth-sheet observed", "wis", [46.7629, 148.3901], 4],
  ["two-frames.RData --object a", "wis", [46.7629, 148.3901], 4],
  ["quantile.csv.bz2", "wis", [46.7629, 148.3901], 4],
  ["sample.csv", "crps", [36.99, 127.85], 2],
  ["pandas-index-sample.parquet", "crps", [36.99, 127.85], 2],
  ["pandas-merged-cells-silent.xlsx", "ae_point", [0.333, 15], 3],
  ["pandas-filtered-index.xlsx", "brier_score", [0.2538, 0.3016], 4],
  ["binary-total-row.csv", "brier_score", [0.2957, 0.5481], 4],
  ["hidden-sheet.xlsx", "ae_point", [1], 12],
])("score %s gives the %s %j", async (line, metric, expected, digits) => {
  const { stdout } = await run(`score ${line} --format json`);
  expect(JSON.parse(stdout).map((row) => row[metric])).toEqual(expected.map((value) => expect.closeTo(value, digits)));
});

test("decimals are the nearest double", async () => {
  expect(await column("decimal-38-18.parquet", "predicted")).toContain(5296.299);
  const table = await read_table(fixture("decimal-count.parquet"));
  expect(table.get("observed", 0)).toBe(2363);
  expect(score(table, { parameters: { lambda: "lambda" } }).get("log_score", 0)).toBeCloseTo(5.0895, 4);
});

test("DuckDB's unsigned differences keep their highest bit", async () => {
  expect(await column("uint32-delta.parquet", "x")).toEqual([4_000_000_000, 4_000_000_001, 4_000_000_002]);
});

test("a format of dates needs no separators", async () => {
  expect(await column("date-format-yyyymmdd.xlsx", "week")).toEqual(["2024-01-06", "2024-01-13"]);
});

test.each([
  ["score binary-total-row.csv", /1 totals_row/],
  ["score binary-model-case.csv", /1 similar_models: The models "ENSEMBLE", "ensemble"/],
  ["score interval-column.parquet", /"horizon" holds intervals/],
  ["score two-frames.RData", /Name one with the option --object/],
  ["score fc.csv --truth two-frames.RData", /"b"\. Save the one to read alone in R/],
  ["score fc.csv --truth forecasts-and-truth.xlsx", /Name one with the option --truth-sheet/],
  ["score fc.csv --truth truth.csv --truth-sheet a", /The option --truth-sheet is for \.xlsx/],
  ["summarise forecasts-and-truth.xlsx --sheet a", /There is no sheet "a"/],
])("%s says %s", async (line, message) => {
  const { stdout, stderr } = await run(line);
  expect(stdout + stderr).toMatch(message);
});

test("write_report, which has no option for a sheet, does not advise one", async () => {
  await expect(write_report(fixture("forecasts-and-truth.xlsx"), scratch()("report.html"))).rejects.toThrow(
    /Save the one to read as a file of its own/,
  );
});

test("the command line advises no option that only the library has", async () => {
  const fixFor = async (args, input) => (await forescore([...args, "-"], input)).stderr;
  const points = "x,predicted,observed\n1,1,2\n2,3,4";
  expect(await fixFor(["score", "--type", "sample"], points)).toMatch(/Rename the column that holds it to "sample_id"/);
  expect(await fixFor(["compare"], points)).toMatch(/Rename the column of models to "model"/);
  expect(await fixFor(["score"], "x;predicted;observed\na;1.234;2\nb;soon;2")).toMatch(/Correct that cell\.$/m);
});

test("a message lists the columns as the file has them", async () => {
  const path = scratch({ "a.csv": "Model,location,guess\na,North,1", "b.csv": "Model,Prediction,y\na,1,2" });
  const { stderr } = await forescore(["score", path("a.csv"), "--truth", path("b.csv"), "--observed", "y"]);
  expect(stderr).toMatch(/"Model", "location", "guess"[.)]/);
  const table = await read_table(path("b.csv"));
  expect(() => as_forecast(table)).toThrow('The columns are "Model", "Prediction", "y".');
  expect(() => as_forecast(table.rename({ y: "z" }))).toThrow('"z".');
  expect(() => summarise_scores(score(table, { observed: "y" }), { by: "site" })).toThrow('"ae_point"');
});

const ROWS_OF_TYPES = {
  point: [{ predicted: 3, observed: 2 }],
  binary: [{ predicted: 0.3, observed: true }],
  quantile: [0.25, 0.5, 0.75].map((level) => ({ quantile_level: level, predicted: level, observed: 2 })),
  sample: [1, 2].map((draw) => ({ sample_id: draw, predicted: draw, observed: 2 })),
  nominal: ["u", "v"].map((label) => ({ predicted_label: label, predicted: 0.5, observed: "u" })),
};
const forecastsOf = (type, models) => models.flatMap((model) => ROWS_OF_TYPES[type].map((row) => ({ model, ...row })));
const codesOf = (rows) => [...get_problems(score(as_forecast(rows, QUIET), QUIET)).column("problem")];
const QUIET = { on_problem: "ignore" };

test.each(Object.keys(ROWS_OF_TYPES))("%s models that differ in case are listed once", (type) => {
  const codes = codesOf(forecastsOf(type, ["ensemble", "ENSEMBLE", "naive"]));
  expect(codes.filter((code) => code === "similar_models")).toHaveLength(1);
});

test.each(["csv", "json", "parquet", "arrow"])("so are those of a hub's table in %s", async (extension) => {
  const path = scratch({ "truth.csv": "location,observed\nx,2" });
  const row = { location: "x", output_type: "mean", output_type_id: null, value: 1 };
  await write_table(
    ["ensemble", "Ensemble"].map((model_id) => ({ model_id, ...row })),
    path(`a.${extension}`),
  );
  const { stdout, stderr } = await forescore(["score", path(`a.${extension}`), "--truth", path("truth.csv")]);
  expect(stdout + stderr).toMatch(/1 similar_models/);
});

test.each([
  [["a b", " a  b"], ["similar_models"]],
  [["ab", "ａｂ."], ["similar_models"]],
  [["a", null], ["missing_model"]],
  [["1.1", "1.10", "11"], []],
])("the models %j have the problems %j", (models, codes) => {
  expect(codesOf(forecastsOf("point", models))).toEqual(codes);
});
