import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { forescore, scratch } from "#support/cli";
import { shared, sharedTest } from "#support/needs";

const POINTS = "model,place,observed,predicted\nB,06,10,14\nB,US,20,16\nA,06,10,11\nA,US,20,19\n";
const CROSSED = "model,quantile_level,observed,predicted\nA,0.25,25,10\nA,0.5,25,9\nA,0.75,25,30\n";
const json = async (args, input) => JSON.parse((await forescore([...args, "--format", "json"], input)).stdout);

sharedTest("the COVID leaderboard fits 100 columns, best first", async () => {
  const { status, stdout, stderr } = await forescore([
    "score",
    shared("data/covid-example/quantile.csv"),
    "--baseline",
    "EuroCOVIDhub-baseline",
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /Cases\nmodel.*\nEuroCOVIDhub-ensemble .* 17943\.82 [\s\S]*Deaths\nmodel.*\nEuroCOVIDhub-ensemble .* 41\.42 /,
  );
  expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBeLessThanOrEqual(100);
});

test("score ranks standard input, or prints each forecast", async () => {
  expect(await json(["score", "-", "--metrics", "ae_point", "--baseline", "B"], POINTS)).toEqual([
    { model: "A", count: 2, ae_point: 1, ae_point_relative_skill: 0.5, ae_point_scaled_relative_skill: 0.25 },
    { model: "B", count: 2, ae_point: 4, ae_point_relative_skill: 2, ae_point_scaled_relative_skill: 1 },
  ]);
  const each = await forescore(
    ["score", "-", "--each", "--model", "A", "--metrics", "se_point", "--format", "csv"],
    POINTS,
  );
  expect(each.stdout).toBe("model,place,se_point\nA,06,1\nA,US,1\n");
});

test("saved scores give the same leaderboard and comparison", async () => {
  const path = scratch({ "f.csv": POINTS });
  const direct = await json(["score", path("f.csv"), "--transform", "log", "--out", path("s.csv")]);
  expect(direct.map((row) => `${row.scale} ${row.model}`)).toEqual(["log A", "log B", "natural A", "natural B"]);
  expect(await json(["summarise", path("s.csv")])).toEqual(direct);
  expect(await json(["compare", path("s.csv")])).toEqual(await json(["compare", path("f.csv"), "--transform", "log"]));
  expect((await forescore(["compare", path("f.csv")])).stdout).toMatch(/\nA +B +0\.250 /);
});

test("--truth joins observations", async () => {
  const path = scratch({ "f.csv": "model,place,predicted\nA,06,11\n", "t.csv": "place,value\n06,15\nUS,1\n" });
  expect(await json(["score", path("f.csv"), "--truth", path("t.csv"), "--each"])).toMatchObject([
    { place: "06", ae_point: 4 },
  ]);
});

test("--out never overwrites an input", async () => {
  const path = scratch({ "f.csv": POINTS });
  expect((await forescore(["score", path("f.csv"), "--out", path("f.csv")])).status).toBe(1);
  expect(readFileSync(path("f.csv"), "utf8")).toBe(POINTS);
});

test("problems go to standard error, and fail only --strict", async () => {
  expect(await forescore(["score", "-"], CROSSED)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/crossing_quantiles.*line 3/),
  });
  expect((await forescore(["score", "-", "--strict"], CROSSED)).status).toBe(1);
  expect((await forescore(["score", "-", "--strict"], POINTS)).status).toBe(0);
});

test("check lists every fault with its line, observed or not", async () => {
  const faulty = "model,quantile_level,predicted\nA,0.25,10\nA,0.75,9\nB,0.5,soon\nC,0.5,1\nC,0.5,2\n";
  const { status, stdout } = await forescore(["check", "-"], faulty);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /line 3.*crossing_quantiles.*\n.*line 4.*"soon".*\n.*line 6.*duplicate_forecast.*\n3 forecasts: 3 problems/,
  );
  expect(await forescore(["check", "-"], POINTS)).toMatchObject({
    status: 0,
    stdout: "4 forecasts: no problems.\n",
  });
});

test("every example scores", async () => {
  for (const name of ["quantile", "point", "binary", "nominal", "sample_discrete"]) {
    const example = await forescore(["example", name]);
    expect(example.stderr).toMatch(/simulated/);
    expect(new Set((await json(["score", "-"], example.stdout)).map((row) => row.model)).size).toBe(4);
  }
});

test.each([
  [["score"], 2, /missing required argument/],
  [["score", "-", "--format", "xml"], 2, /table, csv, json/],
  [["scor", "-"], 2, /Did you mean score/],
  [["score", "no-such-file.csv"], 1, /no-such-file\.csv/],
  [["score", "-", "--baseline", "Z"], 1, /"Z".*"A", "B"/],
  [["score", "-", "--by", "plaec"], 1, /"plaec".*--by/],
  [["score", "-", "--model", "Z"], 1, /no model "Z"/],
  [["summarise", "-"], 1, /--metrics/],
  [["example", "nope"], 1, /quantile/],
])("%j exits with %d and no stack trace", async (args, status, message) => {
  const result = await forescore(args, POINTS);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test("a model's name cannot move the terminal's cursor", async () => {
  const { stdout } = await forescore(["score", "-"], POINTS.replaceAll("A,", "\u001b[2JA,"));
  expect(stdout).toContain("\\x1b[2JA");
});
