import { expect, test } from "vitest";
import { COLUMNS, checkedHub, codesOf, FILE, lines, problemsOf, quantiles, withLines } from "#support/checked-hub";
import { forescore, spawnForescore } from "#support/cli";
import { csv, folderWith } from "#support/hub";

const UNKNOWN_PLACE = withLines(quantiles({ location: "C" }));
const SERIES = "target-data/time-series.csv";

test("folders of model output get every rule, and the top folder is spared the lists", async () => {
  const hub = checkedHub({
    ...UNKNOWN_PLACE,
    [SERIES]: "target,target_end_date,location,observation\nx,2025-01-11,C,1\n",
  });
  for (const path of ["model-output/a-m", "model-output", "target-data"])
    expect(await codesOf(hub(path))).toEqual(["unknown_task"]);
  expect(await codesOf(hub())).toEqual([]);
});

test("the top folder still has its model output, metadata and target data checked", async () => {
  const hub = checkedHub({
    ...withLines(lines("pmf", { a: 0.5, b: 0.4 })),
    "model-metadata/a-m.yml": "team_abbr: a\nmodel_abbr: other\n",
    [SERIES]: "target,target_end_date\nx,2025-01-11\n",
  });
  expect(await codesOf(hub())).toEqual(["misnamed_file", "missing_column", "probability_sum"]);
});

test("a pull request's files of every kind pass together", async () => {
  const others = {
    "README.md": "# Hub",
    "model-output/a-m/README.md": "# Model",
    "model-metadata/.gitkeep": "",
    ".github/workflows/check.yml": "on: push",
    "src/get.R": "1",
    "package.json": "{}",
    "auxiliary-data/locations.csv": "location,population\nA,3\n",
    "reports/weights.csv": "a,b\n1,2\n",
  };
  const hub = checkedHub(others);
  const paths = [...Object.keys(others), FILE, "model-metadata/a-m.yml", "hub-config/tasks.json"].map((path) =>
    hub(path),
  );
  expect(await forescore(["check", ...paths])).toMatchObject({
    status: 0,
    stdout: "2 forecasts and 1 file of metadata or target data: no problems.\n",
  });
});

test("model output may be in a folder that admin.json names, at any depth", async () => {
  const file = FILE.replace("model-output", "data/forecasts");
  const hub = checkedHub({
    "hub-config/admin.json": JSON.stringify({ model_output_dir: "data/forecasts" }),
    [file]: withLines()[FILE].replace(",0.25,1", ",0.25,9"),
  });
  for (const path of [file, "data/forecasts/a-m", ""])
    expect(await problemsOf(hub(path))).toMatchObject([{ problem: "crossing_quantiles", file }]);
});

test("a broken config is listed once, under its own name", async () => {
  const hub = checkedHub({ "hub-config/admin.json": "{" });
  expect(await problemsOf(hub(FILE), hub("model-metadata"))).toMatchObject([
    { problem: "invalid_config", file: expect.stringContaining("admin.json") },
  ]);
});

test("a check that needs R is named, and fails nothing", async () => {
  const hub = checkedHub({
    "hub-config/validations.yml": "default:\n  validate_model_data:\n    ours: { fn: f, source: f.R }\n",
  });
  expect(await forescore(["check", hub(FILE)])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/"ours".*needs R/),
  });
});

test("a fault on thousands of rows takes a few lines", async () => {
  const places = Array.from({ length: 2000 }, (_, k) => quantiles({ location: `L${k}`, horizons: [1] }));
  const problems = await problemsOf(checkedHub(withLines(...places))(FILE));
  expect(problems.map(({ line }) => line)).toEqual([8, 11, 14, 17, 20, 23]);
  expect(problems[0]).toMatchObject({ model_id: "a-m", horizon: 1, location: "L0", output_type: "quantile" });
  expect(problems[5].message).toContain("1,994 more faults");
});

test("a selection leaves the other rows and files unchecked, and must select something", async () => {
  const hub = checkedHub(withLines(lines("pmf", { a: 1, b: 1 })));
  expect(await codesOf(hub(FILE), "--output-type", "quantile")).toEqual([]);
  expect(await codesOf(hub(FILE), "--output-type", "pmf")).toEqual(["probability_sum"]);
  expect(await forescore(["check", hub("model-output"), "--model", "typo"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("typo"),
  });
});

test("with --truth, a forecast that has no observation is listed", async () => {
  const hub = checkedHub({ "truth.csv": "target_end_date,location,observed\n2025-01-11,A,2\n" });
  expect(await codesOf(hub(FILE), "--truth", hub("truth.csv"))).toEqual(["no_observation"]);
});

test("--submitted needs a date, and only check writes annotations", async () => {
  const hub = checkedHub();
  expect((await forescore(["check", hub(FILE), "--submitted", "2025-02-30"])).status).toBe(2);
  expect((await forescore(["score", hub(FILE), "--format", "github"])).status).toBe(2);
});

test("annotations have paths from the repository's root, wherever the command runs", () => {
  const hub = checkedHub({ ...UNKNOWN_PLACE, ".git/HEAD": "" });
  const { status, stdout } = spawnForescore(["check", "a-m", "--format", "github"], { cwd: hub("model-output") });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    new RegExp(`^::error file=${FILE},line=8,title=unknown_task::"location" is "C".*\n4 forecasts: 1 problem\\.\n$`),
  );
});

test("annotations escape what GitHub would misread, and cover a file that cannot be read", async () => {
  const path = folderWith({
    ".git/HEAD": "",
    "data/a,b%.csv": csv("model,quantile_level,predicted", "A,0.5,5% up"),
    "empty.csv": "",
  });
  const { stdout } = await forescore(["check", path("data/a,b%.csv"), "--format", "github"]);
  expect(stdout).toMatch(/^::error file=data\/a%2Cb%25\.csv,line=2,title=not_numeric::.*"5%25 up"/);
  expect((await forescore(["check", path("empty.csv"), "--format", "github"])).stdout).toMatch(
    /^::error file=empty\.csv,/,
  );
});

test("score stays lenient with a file that check refuses", async () => {
  const file = csv(COLUMNS.replace("location", "Location"), quantiles()).replaceAll(",", ";");
  const hub = checkedHub({ [FILE]: file, [SERIES]: "target,target_end_date,location,observation\nx,2025-01-11,A,2\n" });
  expect(await codesOf(hub(FILE))).toEqual(["file_format"]);
  expect((await forescore(["score", hub()])).status).toBe(0);
});
