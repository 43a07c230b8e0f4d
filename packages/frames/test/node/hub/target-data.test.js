import { join_observations } from "@forescore/core";
import { score_hub } from "@forescore/core/node/index";
import { expect, test } from "vitest";
import { forescore } from "#support/cli";
import { advisedFlags, errorsOf, hubWith } from "#support/config-hub";
import { fileOf, printed, savedAs, shardsOf } from "#support/routes";

const DATE = "2025-01-11";
const ROWS = [
  { target: "wk inc flu hosp", target_end_date: DATE, location: "06", value: 10 },
  { target: "wk inc rsv hosp", target_end_date: DATE, location: "06", value: 20 },
];
const flu = (value) => [{ target: "wk inc flu hosp", location: "06", truth_date: DATE, value }];
const rsv = (observation) => [{ target: "wk inc rsv hosp", location: "06", date: DATE, observation }];
const both = [...flu(11), { ...flu(22)[0], target: "wk inc rsv hosp" }];
const inData = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, rows]) => [`target-data/${path}`, rows]));
const hubOf = (files, rows = ROWS, config) => hubWith(rows, inData(files), config);

test.each([
  [
    {
      "latest-a.csv": flu(11),
      "latest-b.csv": rsv(22),
      "source/latest-a.csv": flu(0),
      "snapshots/latest-a.csv": flu(0),
    },
    "target-data/latest-a.csv, target-data/latest-b.csv",
  ],
  [{ "season/data.csv": both, "archive/data.csv": flu(0) }, "target-data/season/data.csv"],
  [{ "2025-01-10_data.csv": flu(0), "2025-02-07_data.csv": both }, "target-data/2025-02-07_data.csv"],
  [{ "time-series.csv": both, "latest-a.csv": flu(0) }, "target-data/time-series.csv"],
])("the observations are found and named: %#", async (files, named) => {
  const { errors, codes, stderr } = await errorsOf(hubOf(files)());
  expect([errors, codes]).toEqual([[1, 2], []]);
  expect(stderr).toContain(`Observations from: ${named} Observations joined by: target,`);
});

test("a file with no column of targets is of the target that it is named for", async () => {
  const bare = (value) => [{ location: "06", date: DATE, value }];
  const hub = hubOf({ "latest-wk_inc_flu_hosp.csv": bare(11), "latest-wk_inc_rsv_hosp.csv": bare(22) });
  expect((await errorsOf(hub())).errors).toEqual([1, 2]);
});

test.each([
  [{ "flu.csv": flu(11), "rsv.csv": rsv(22) }, 2],
  [{ "archive/2025-01-10_data.csv": flu(0), "archive/2025-02-07_data.csv": both }, 1],
])("tables that leave it open are offered as flags, which settle it: %#", async (files, count) => {
  const hub = hubOf(files)();
  const { status, stderr } = await errorsOf(hub);
  const flags = advisedFlags(stderr);
  expect([status, flags.length]).toEqual([1, count]);
  expect((await errorsOf(hub, flags)).errors).toEqual([1, 2]);
});

test("several files or tables can be given, to a hub and to a plain file", async () => {
  const { median } = await score_hub(hubOf({})(), { truth: [fileOf(flu(11)), rsv(22)] });
  expect([...median.array("ae_point")]).toEqual([1, 2]);
  const plain = fileOf(ROWS.map(({ value, ...keys }) => ({ ...keys, predicted: value })));
  expect((await errorsOf(plain, "--truth", fileOf(flu(11)), "--truth", fileOf(rsv(22)))).errors).toEqual([1, 2]);
  const placeless = fileOf([{ target: "wk inc rsv hosp", date: DATE, value: 1 }]);
  expect((await errorsOf(plain, "--truth", fileOf(flu(11)), "--truth", placeless)).stderr).toContain(
    "differ in their keys",
  );
});

test("Slurm's shards get each file and each key", async () => {
  const path = hubOf({ "a,b.csv": flu(11), "c.csv": rsv(22) });
  const files = ["a,b.csv", "c.csv"].map((name) => `--truth=${path("target-data", name)}`);
  const { stdout } = await forescore([
    "score",
    path(),
    ...files,
    "--truth-key=a=b",
    "--slurm=1",
    "--dry-run",
    "--out",
    path("out"),
  ]);
  expect(stdout).toContain(`${files.join(" ")} --truth-key=a=b`);
});

test("columns that are named for targets are used, and others are asked about", async () => {
  const wide = (names) => [{ time: DATE, geo_value: "06", [names[0]]: 11, [names[1]]: 22 }];
  expect((await errorsOf(hubOf({ "data.csv": wide(["flu", "rsv"]) })())).errors).toEqual([1, 2]);
  const hub = hubOf({ "data.csv": wide(["flu_rate", "syncytial"]) })();
  const { status, stderr } = await errorsOf(hub);
  expect([status, advisedFlags(stderr)]).toEqual([
    1,
    ["--observed=wk inc flu hosp=flu_rate,wk inc rsv hosp=syncytial"],
  ]);
  expect((await errorsOf(hub, advisedFlags(stderr))).errors).toEqual([1, 2]);
  const observed = { "wk inc rsv hosp": "b" };
  const joined = join_observations(ROWS, [{ location: "06", a: 1, b: 2 }], { observed, on_problem: "ignore" });
  expect([...joined.array("observed")]).toEqual([null, 2]);
});

test("observations with no age group are of the total, or of the group that is named", async () => {
  const rows = ["0-130", "65-130"].map((age_group) => ({ ...ROWS[0], age_group }));
  const hub = hubOf({ "data.csv": flu(11) }, rows)();
  expect(await errorsOf(hub)).toMatchObject({
    rows: [{ age_group: "0-130" }],
    codes: ["no_observation", "shared_observation"],
  });
  const named = await errorsOf(hub, "--truth-key", "age_group=65-130");
  expect(named).toMatchObject({ rows: [{ age_group: "65-130" }], codes: ["no_observation"] });
});

test.each([
  ["observation_out_of_range", { value: 101 }, { value: { minimum: 0, maximum: 100 } }],
  ["observation_out_of_range", { value: -1 }, { value: { minimum: 0 } }],
  ["negative_observation", { value: -1 }, { target: { target_units: "count" } }],
  ["incomplete_observation", { as_of: "2025-01-08" }, {}],
])("%s is listed on every route, if a forecast has that observation", async (code, change, config) => {
  const sound = { ...flu(11)[0], as_of: "2025-01-15" };
  const rows = ["t-a", "t-b"].map((model) => ({ ...ROWS[0], model }));
  const unused = hubOf({ "data.csv": [sound, { ...sound, ...change, location: "US" }] }, rows, config)();
  expect((await errorsOf(unused)).codes).toEqual([]);
  const hub = hubOf({ "data.csv": [{ ...sound, ...change }] }, rows, config)();
  const { errors, stderr } = await errorsOf(hub);
  expect(errors).toHaveLength(2);
  expect(stderr).toContain(`1 ${code}: target-data/data.csv, line 2:`);
  expect((await printed("summarise", await shardsOf(hub))).codes).toEqual([code]);
});

test("a version that has been replaced is not listed, and the versions in use are named", async () => {
  const versions = ["2025-01-08", "2025-01-15"].map((as_of) => ({ ...flu(11)[0], as_of }));
  const hub = hubOf({ "time-series.csv": versions }, [ROWS[0]])();
  expect(await errorsOf(hub)).toMatchObject({
    codes: [],
    stderr: expect.stringContaining("time-series.csv, as of 2025-01-15"),
  });
  expect((await errorsOf(hub, "--as-of=2025-01-09")).codes).toEqual(["incomplete_observation"]);
});

test("runs with different versions of an observation are listed when their models are compared", async () => {
  const hub = hubOf(
    {},
    ["t-a", "t-b"].map((model) => ({ ...ROWS[0], model })),
  )();
  const run = (model, truth) => savedAs("folder", hub, `--model=${model}`, "--truth", fileOf(truth));
  const first = await run("t-a", flu(11));
  const appended = await run("t-b", [...flu(11), { ...flu(5)[0], truth_date: "2025-01-18" }]);
  expect((await printed("summarise", first, appended)).codes).toEqual([]);
  expect((await printed("summarise", first, await run("t-b", flu(12)))).codes).toEqual(["different_observations"]);
});

const ARI = [{ target: "ARI incidence", target_end_date: DATE, location: "06", value: 10 }];
const unnamed = (value, more) => [{ location: "06", truth_date: DATE, ...more, value }];

test("a hub's only target takes the file that is named for it, and not another target's", async () => {
  const files = { "latest-ARI_incidence.csv": unnamed(11), "latest-ILI_incidence.csv": unnamed(50) };
  const result = await errorsOf(hubOf(files, ARI)());
  expect(result).toMatchObject({ errors: [1], codes: [] });
  expect(result.stderr).not.toContain("ILI");
  const other = hubOf({ "latest-ILI_incidence.csv": unnamed(50) }, ARI)();
  const { status, stderr } = await errorsOf(other);
  expect([status, advisedFlags(stderr)]).toEqual([1, ["--truth-target=ARI incidence"]]);
  expect((await errorsOf(other, "--truth-target=ARI incidence")).errors).toEqual([40]);
});

test("observations whose column of diseases names another one are listed", async () => {
  const hub = (disease) => hubOf({ "data.csv": unnamed(11, { disease }) }, ARI)();
  expect((await errorsOf(hub("measles"))).codes).toEqual(["key_mismatch"]);
  expect((await errorsOf(hub("ARI"))).codes).toEqual([]);
});
