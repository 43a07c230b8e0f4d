import { join_observations, score } from "@forescore/core";
import { score_hub } from "@forescore/core/node/index";
import { describe, expect, test } from "vitest";
import { errorOf, quiet } from "#support/forecasts";
import { codesOf, fileOf, hubOf, messageOf, printed, reported, savedAs, shardsOf } from "#support/routes";

const forecast = (keys, predicted) => ({ model: "A", reference_date: "2024-01-01", ...keys, predicted });

/** The command line's options for `join` and `truth_target`. */
const flagsOf = ({ join, truth_target }) => [
  ...(join ? ["--join", [join].flat().join()] : []),
  ...(truth_target ? ["--truth-target", truth_target] : []),
];

async function byCommand(...args) {
  const { rows, codes, status, stderr } = await printed("score", ...args, "--each");
  return { errors: rows.map((row) => row.ae_point), codes, text: stderr, refused: status !== 0 };
}

async function byLibrary(call) {
  try {
    const scores = await call();
    const codes = codesOf(scores);
    const text = codes.map((code) => messageOf(scores, code)).join(" ");
    return { errors: [...scores.array("ae_point")], codes, text, refused: false };
  } catch (error) {
    if (error.name !== "ForescoreError") throw error;
    return { errors: [], codes: [], text: error.message, refused: true };
  }
}

const JOINS = {
  join_observations: (rows, truth, { join, truth_target } = {}) =>
    byLibrary(() => score(join_observations(rows, truth, { by: join, truth_target, ...quiet }), quiet)),
  "a plain file": (rows, truth, options = {}) => byCommand(fileOf(rows), "--truth", fileOf(truth), flagsOf(options)),
  "a hub": (rows, truth, options = {}) => byCommand(hubOf(rows, { truth }), flagsOf(options)),
  score_hub: (rows, truth, options) =>
    byLibrary(async () => (await score_hub(hubOf(rows, { truth }), { ...options, ...quiet })).median),
};

const WEEKS = [
  forecast({ location: "US", target_end_date: "2024-01-06" }, 20),
  forecast({ location: "US", target_end_date: "2024-01-13" }, 30),
];
const weeklyTruth = (name) => [
  { location: "US", [name]: "2024-01-06", as_of: "2024-01-10", value: 21 },
  { location: "US", [name]: "2024-01-13", as_of: "2024-01-17", value: 33 },
];
const DAY = { target_end_date: "2024-01-06" };
const PLACES = [forecast({ ...DAY, location: "US" }, 20), forecast({ ...DAY, location: "06" }, 5)];
const AGES = [forecast({ ...DAY, age_group: "all" }, 20), forecast({ ...DAY, age_group: "0-17" }, 5)];
const TARGETS = [forecast({ ...DAY, target: "count" }, 20), forecast({ ...DAY, target: "rate" }, 0.5)];
const TOTAL = [{ ...DAY, value: 21 }];

describe.each(Object.entries(JOINS))("in %s", (route, join) => {
  const isHub = route.includes("hub");

  test.each(["week_ending", "truth_date", "date"])("%s joins the target date, whatever its version", async (name) => {
    expect(await join(WEEKS, weeklyTruth(name))).toMatchObject({ errors: [1, 3], codes: [] });
  });

  test("a week that is not yet observed gets no other week's observation", async () => {
    const { errors, codes } = await join(WEEKS, weeklyTruth("week_ending").slice(0, 1));
    expect(errors).toEqual([1]);
    expect(codes).toContain("no_observation");
  });

  test.each([
    [2, [1, 3]],
    [1, [1]],
  ])("%i dates under an unknown name join in a hub, and elsewhere once they are paired", async (count, errors) => {
    const truth = weeklyTruth("saturday").slice(0, count);
    const { refused, text, errors: found } = await join(WEEKS, truth);
    if (isHub) return expect(found).toEqual(errors);
    expect(refused).toBe(true);
    const [, advised] = /give "(.*?)" to the option (--join|"by"|"join")/.exec(text);
    expect(advised).toBe("target_end_date=saturday");
    expect((await join(WEEKS, truth, { join: advised })).errors).toEqual(errors);
  });

  test("geo_value joins the location", async () => {
    const { errors, codes } = await join(PLACES, [{ ...DAY, geo_value: "US", value: 21 }]);
    expect(errors).toEqual([1]);
    expect(codes).toContain("no_observation");
  });

  test("places under an unknown name are refused, and join once they are paired", async () => {
    const truth = [{ ...DAY, area: "US", value: 21 }];
    expect(await join(PLACES, truth)).toMatchObject({ refused: true, text: expect.stringContaining("location=area") });
    expect((await join(PLACES, truth, { join: "location=area" })).errors).toEqual([1]);
  });

  test.each([
    ["age_group", ["18-64", "0-17"]],
    ["location", ["US", "06"]],
    ["depth", [1, 5]],
  ])("an observation that serves every %s is listed, unless the user named the keys", async (name, keys) => {
    const rows = keys.map((key) => forecast({ ...DAY, [name]: key }, 20));
    const { codes, text } = await join(rows, TOTAL);
    expect(codes).toEqual(["shared_observation"]);
    expect(text).toContain(`differ in "${name}"`);
    expect(await join(rows, TOTAL, { join: ["target_end_date"] })).toMatchObject({ errors: [1, 1], codes: [] });
  });

  test("scenarios share an observation", async () => {
    const rows = ["high", "low"].map((scenario_id) => forecast({ ...DAY, scenario_id }, 20));
    expect(await join(rows, TOTAL)).toMatchObject({ errors: [1, 1], codes: [] });
  });

  test("the observations' date joins the target date, and not the forecasts' date of issue", async () => {
    const rows = [forecast({ date: "2024-01-01", target_end_date: "2024-01-08" }, 20)];
    const truth = [
      { date: "2024-01-01", value: 5 },
      { date: "2024-01-08", value: 21 },
    ];
    expect(await join(rows, truth)).toMatchObject({ errors: [1], codes: [] });
  });

  test.each([
    [9, 10],
    ["v9", "v10"],
  ])("version %s gives way to version %s", async (older, newer) => {
    const truth = [
      { ...DAY, as_of: newer, value: 21 },
      { ...DAY, as_of: older, value: 50 },
    ];
    for (const rows of [truth, truth.toReversed()]) expect((await join([forecast(DAY, 20)], rows)).errors).toEqual([1]);
  });

  test("observations that name no target are of the one that the user names", async () => {
    expect((await join(TARGETS, TOTAL)).text).toMatch(/any of "count".*"rate".*truth.target/);
    expect((await join(TARGETS, TOTAL, { truth_target: "count" })).errors).toEqual([1]);
  });
});

describe.each([
  ["a plain file", () => [fileOf(TARGETS), "--truth", fileOf(TOTAL)]],
  ["a hub", () => [hubOf(TARGETS, { truth: TOTAL, targets: ["target"] })]],
])("in %s", (_, input) => {
  test("selecting a target does not say that the observations are of it", async () => {
    const selected = await byCommand(input(), "--target", "rate");
    expect(selected).toMatchObject({ refused: true, errors: [], text: expect.stringContaining("--truth-target") });
    expect((await byCommand(input(), "--target", "rate", "--truth-target", "count")).errors).toEqual([]);
    expect((await byCommand(input(), "--target", "count", "--truth-target", "count")).errors).toEqual([1]);
  });
});

test("a second target key that the observations lack is listed", async () => {
  const rows = ["cases", "deaths"].map((outcome) => forecast({ ...DAY, target: "inc", outcome }, 20));
  const hub = hubOf(rows, { truth: [{ ...TOTAL[0], target: "inc" }], targets: ["target", "outcome"] });
  const { status, stderr } = await printed("score", hub, "--strict");
  expect([status, stderr]).toEqual([1, expect.stringContaining('"outcome"')]);
  expect((await printed("score", hub, "--truth-target", "cases")).rows).toMatchObject([{ outcome: "cases" }]);
});

test("a shared observation is still listed in saved scores, merged shards and the report", async () => {
  const hub = hubOf([...AGES, ...AGES.map((row) => ({ ...row, model: "B" }))], { truth: TOTAL });
  for (const paths of [await savedAs("folder", hub), await savedAs("scores.parquet", hub), await shardsOf(hub)])
    expect(await printed("summarise", paths, "--strict")).toMatchObject({
      status: 1,
      codes: ["no_observation", "shared_observation"],
    });
  expect((await reported(hub)).problems).toContainEqual(
    expect.objectContaining({ code: "shared_observation", count: 1 }),
  );
});

test("a numbered version can be asked for, and versions of unknown order are refused", () => {
  const truth = (...versions) => versions.map((as_of, value) => ({ ...DAY, as_of, value }));
  expect(join_observations([forecast(DAY, 20)], truth(9, 10, 11), { as_of: 10 }).array("observed")).toEqual([1]);
  expect(errorOf(() => join_observations([forecast(DAY, 20)], truth("draft", "final"))).code).toBe("invalid_time");
});
