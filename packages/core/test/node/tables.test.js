import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { as_forecast, get_problems, Scores, score } from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { desc, table } from "arquero";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "#support/folder";

const FORMATS = ["csv", "csv.gz", "json", "jsonl", "parquet", "arrow"];
const CSV = "model,horizon,observed,predicted\na,1,10,12\nb,1,10,7\nc,1,NA,7\n";
const signed = (observed, predicted) => predicted - observed;

function fileWith(text, name = "input.csv") {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, text);
  return path;
}

async function scored(metrics, path = fileWith(CSV)) {
  const quiet = { on_problem: "ignore" };
  return score(as_forecast(await read_table(path), quiet), { metrics, ...quiet });
}

async function roundTrip(data, format, options) {
  const path = join(temporaryFolder(), `x.${format}`);
  await write_table(data, path);
  return read_table(path, options);
}

function warnings() {
  const spy = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test.each(FORMATS)("awkward cells survive in %s, filtered and ordered", async (format) => {
  const data = table({
    n: [1, 2, 3, 4],
    x: [Infinity, NaN, -1e300, 0],
    text: ['=a,"b"\n', null, "NA", "é"],
    flag: [true, null, false, true],
    none: [null, null, null, null],
  });
  expect((await roundTrip(data.filter((d) => d.n < 4).orderby(desc("n")), format)).objects()).toEqual([
    { n: 3, x: -1e300, text: "NA", flag: false, none: NaN },
    { n: 2, x: NaN, text: null, flag: null, none: NaN },
    { n: 1, x: Infinity, text: '=a,"b"\n', flag: true, none: NaN },
  ]);
});

test.each(FORMATS)("an empty table survives in %s", async (format) => {
  const read = await roundTrip(table({ a: [], b: [] }), format);
  expect([read.numRows(), read.columnNames()]).toEqual([0, format === "jsonl" ? [] : ["a", "b"]]);
  if (!/sv/.test(format)) expect((await roundTrip([], format)).numRows()).toBe(0);
});

test.each(["json", "parquet", "arrow"])("a column of text and numbers survives in %s", async (format) => {
  const id = [0.5, "large", "25", null, true];
  expect((await roundTrip(table({ id }), format)).array("id")).toEqual(id);
});

test.each(FORMATS)("scores come back from %s, with a custom metric first and a key last", async (format) => {
  const scores = (await scored({ signed, ae_point: "ae_point" })).derive({ season: () => 2024 });
  const read = await roundTrip(scores, format);
  expect(read).toBeInstanceOf(Scores);
  expect(read.metrics.sort()).toEqual(["ae_point", "signed"]);
  expect(read.object(1)).toEqual({ model: "b", horizon: 1, season: 2024, signed: -3, ae_point: 3 });
});

test.each(["parquet", "arrow"])("scores in version 1 of %s open, with their problems", async (format) => {
  const stored = await read_table(new URL(`fixtures/scores-v1.${format}`, import.meta.url));
  for (const read of [stored, await roundTrip(await scored({ signed }), format)]) {
    expect(read.metrics).toEqual(["signed"]);
    expect(read.array("signed")).toEqual([2, -3]);
    expect(get_problems(read).objects()).toMatchObject([{ model: "c", horizon: 1, problem: "no_observation" }]);
  }
});

test("a custom metric that CSV cannot mark is warned of, and can be named", async () => {
  const warn = warnings();
  expect((await roundTrip(await scored({ signed }), "csv", { metrics: "signed" })).metrics).toEqual(["signed"]);
  expect(warn.mock.calls[0][0]).toContain('metrics: ["signed"]');
  expect((await read_table(fileWith("model,mine,wis\na,0.5,1\n"))).metrics).toEqual(["wis"]);
  expect(warn.mock.calls[1][0]).toContain('"mine" holds fractions');
});

test("scores are told by their columns", async () => {
  const path = fileWith("model,wis,interval_coverage_50,count\na,1,TRUE,3\n");
  const read = await read_table(path);
  expect([read.metrics, read.get("interval_coverage_50", 0)]).toEqual([["wis", "interval_coverage_50"], 1]);
  expect(await read_table(path, { metrics: [] })).not.toBeInstanceOf(Scores);
  await expect(read_table(path, { metrics: "crps" })).rejects.toMatchObject({ code: "missing_column" });
  for (const text of ["bias,Predicted\n1,2\n", "bias,x\nhigh,2\n"]) {
    expect(await read_table(fileWith(text))).not.toBeInstanceOf(Scores);
  }
});

test("an input is not overwritten, by any of its names", async () => {
  const path = fileWith(CSV);
  const scores = await scored(["ae_point"], path);
  symlinkSync(path, `${path}.soft.csv`);
  linkSync(path, `${path}.hard.csv`);
  for (const name of [path, `${path}.soft.csv`, `${path}.hard.csv`]) {
    for (const data of [scores, scores.groupby("model").count()]) {
      await expect(write_table(data, name)).rejects.toMatchObject({ code: "overwrites_input" });
    }
  }
  expect(readFileSync(path, "utf8")).toBe(CSV);
  await write_table(path, scores, { overwrite: true });
  expect(readFileSync(path, "utf8")).toBe("model,horizon,ae_point\na,1,2\nb,1,3\n");
});

test("an output may be read and written again, but not from itself", async () => {
  const path = join(temporaryFolder(), "x.parquet");
  await write_table([{ model: "a", observed: 1, predicted: 2 }], path);
  await expect(write_table(await scored(["ae_point"], path), path)).rejects.toMatchObject({ code: "overwrites_input" });
  await write_table([{ x: 2 }], path);
  expect((await read_table(path)).objects()).toEqual([{ x: 2 }]);
});

test("an unknown extension leaves no file", async () => {
  const folder = temporaryFolder();
  await expect(write_table([{ x: 1 }], join(folder, "x.xlsx"))).rejects.toThrow("cannot be written");
  expect(readdirSync(folder)).toEqual([]);
});
