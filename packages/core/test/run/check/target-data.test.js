import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { checkedHub, codesOf, problemsOf } from "#support/checked-hub";
import { csv } from "#support/hub";

const [SERIES, ORACLE] = ["time-series", "oracle-output"].map((name) => `target-data/${name}.csv`);
const UNIT = "target,target_end_date,location";
const series = (...rows) => ({ [SERIES]: csv(`${UNIT},observation`, rows) });
const versions = (...days) => ({
  [SERIES]: csv(
    `${UNIT},observation,as_of`,
    days.map((day) => `x,2025-01-11,A,1,${day}`),
  ),
});
const oracle = (...rows) => ({
  [ORACLE]: csv(
    `${UNIT},output_type,output_type_id,oracle_value`,
    rows.map((row) => `x,2025-01-11,A,${row}`),
  ),
});
const stated = (more) => ({
  "hub-config/target-data.json": JSON.stringify({
    observable_unit: UNIT.split(","),
    date_col: "target_end_date",
    ...more,
  }),
});
const noted = { [SERIES]: csv(`${UNIT},observation,note`, "x,2025-01-11,A,1,late") };
const withNote = (note) => stated({ "time-series": { non_task_id_schema: { note } } });

test.each([
  ["a series from before the first round, with a gap", "", series("x,2020-01-04,A,1", "x,2020-01-11,A,NA")],
  [
    "a date column that is no task id",
    "",
    { [SERIES]: csv("target,date,observation", "x,2025-01-11,1", "x,2025-01-18,1") },
  ],
  ["no date", "missing_column", { [SERIES]: csv("target,location,observation", "x,A,1") }],
  ["no observation", "missing_column", { [SERIES]: csv(`${UNIT},value`, "x,2025-01-11,A,1") }],
  ["a further column", "", noted],
  ["one that target-data.json lacks", "extra_column", { ...noted, ...stated() }],
  ["one that it has", "", { ...noted, ...withNote("character") }],
  ["one of another type", "not_numeric", { ...noted, ...withNote("double") }],
  [
    "no versions in a versioned series",
    "missing_column",
    { ...series("x,2025-01-11,A,1"), ...stated({ versioned: true }) },
  ],
  ["a day that does not exist", "column_type", series("x,2025-02-30,A,1")],
  ["an unknown location", "unknown_task", series("x,2025-01-11,C,1")],
  ["two versions", "", versions("2025-01-12", "2025-01-19")],
  ["one version twice", "duplicate_observation", versions("2025-01-12", "2025-01-12")],
  [
    "a series of labels",
    "not_a_series",
    series("x,2025-01-11,A,1"),
    (_, { target_metadata: [target] }) => Object.assign(target, { target_type: "nominal" }),
  ],
  ["a second copy", "file_count", { ...series("x,2025-01-11,A,1"), "target-data/time-series.parquet": "" }],
  ["another format", "file_format", { "target-data/time-series.arrow": "" }],
  ["a partition in CSV", "file_format", { "target-data/time-series/location=A/part.csv": "" }],
  ["a partition with no column", "misnamed_file", { "target-data/time-series/=A/part.parquet": "" }],
  ["a file of the hub's own", "", { "target-data/raw-counts.csv": "anything" }],
  ["a whole oracle", "", oracle("quantile,NA,7", "pmf,a,0", "pmf,b,1", "cdf,10,1", "cdf,1,0", "cdf,2,0")],
  ["an oracle with no output types", "missing_column", { [ORACLE]: csv(`${UNIT},oracle_value`, "x,2025-01-11,A,1") }],
  ["an oracle's unknown date", "unknown_task", { [ORACLE]: oracle("mean,NA,7")[ORACLE].replace("2025", "2020") }],
  ["a level in an oracle", "oracle_ids", oracle("quantile,0.5,7")],
  ["a missing label", "oracle_ids", oracle("pmf,a,1")],
  ["an unknown label", "oracle_ids", oracle("pmf,a,1", "pmf,b,0", "pmf,c,0")],
  ["two observed labels", "oracle_value", oracle("pmf,a,1", "pmf,b,1")],
  ["halves", "oracle_value", oracle("pmf,a,0.5", "pmf,b,0.5")],
  ["a falling cdf", "oracle_value", oracle("cdf,1,0", "cdf,2,1", "cdf,10,0")],
  ["an oracle's repeated row", "duplicate_observation", oracle("mean,NA,7", "mean,NA,8")],
])("%s gives '%s'", async (_, codes, files, edit) => {
  expect((await codesOf(checkedHub(files, edit)(Object.keys(files)[0]))).join(" ")).toBe(codes);
});

test("a partition's folders are columns, and its rows must not repeat those of another file", async () => {
  const columnData = [
    { name: "target", data: ["x"], type: "STRING" },
    { name: "target_end_date", data: ["2025-01-11"], type: "STRING" },
    { name: "observation", data: [1], type: "DOUBLE" },
  ];
  const paths = ["A/0", "B/0", "B/1", "C/0"].map((path) => `target-data/time-series/location=${path}.parquet`);
  const hub = checkedHub(
    Object.fromEntries(paths.map((path) => [path, Buffer.from(parquetWriteBuffer({ columnData }))])),
  );
  expect(await codesOf(hub(paths[0]))).toEqual([]);
  expect(await problemsOf(hub(paths[1]))).toMatchObject([
    { problem: "duplicate_observation", message: expect.stringContaining(paths[2]) },
  ]);
  expect(await codesOf(hub(paths[3]))).toEqual(["unknown_task"]);
});
