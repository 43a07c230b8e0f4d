import { describe, expect, test } from "vitest";
import { checkedHub, codesOf, FILE, group, problemsOf, quantiles, withLines } from "#support/checked-hub";
import { forescore } from "#support/cli";

const VALIDATIONS = "hub-config/validations.yml";
const PLACES = "auxiliary-data/locations.csv";

/** A validations.yml with one check, whose settings start on line 6. */
const validations = (fn, ...args) => ({
  [VALIDATIONS]: `default:\n  validate_model_data:\n    own:\n      fn: ${fn}\n      args:\n${args.map((arg) => `        ${arg}\n`).join("")}`,
});
const dates = (...args) => validations("opt_check_tbl_horizon_timediff", ...args);
const counts = (...args) => ({
  ...validations("opt_check_tbl_counts_lt_popn", ...args),
  [PLACES]: "location,population\nA,100\n",
});
const [START, END] = ["t0_colname: origin_date", "t1_colname: target_end_date"];

describe("the settings of optional checks", () => {
  test.each([
    [
      dates("t0_colname: reference_date", END),
      6,
      '"reference_date", which is no task id that holds dates. Give one of "origin_date"',
    ],
    [dates(START, "t1_colname: horizon"), 7, '"horizon", which is no task id that holds dates'],
    [dates(START), 5, '"t1_colname" is not given'],
    [dates(START, END, "horizon_colname: Horizon"), 8, 'Give one of "horizon"'],
    [dates(START, END, "time_diff: 1"), 8, 'no setting "time_diff"'],
    [counts("targets: !expr list(target = 'X')"), 6, 'target "X", which no task has. Give one of these: target "x".'],
    [counts("targets: { outcome: x }"), 6, 'outcome "x", which no task has'],
    [counts("location_col: place"), 6, '"location_col" is "place"'],
    [{ [VALIDATIONS]: "default:\n  validate_model_data:\n    own:\n      fun: f\n" }, 3, '"fn" is not given'],
  ])("case %# is listed once, for a submission and for the config", async (files, line, words) => {
    const hub = checkedHub(files);
    for (const paths of [[FILE], [VALIDATIONS], [""], [FILE, VALIDATIONS]])
      expect(await problemsOf(...paths.map((path) => hub(path)))).toMatchObject([
        { problem: "invalid_config", file: VALIDATIONS, line, message: expect.stringContaining(words) },
      ]);
  });

  test("the usual check of dates stands in for one that cannot run", async () => {
    const late = { [FILE]: withLines()[FILE].replaceAll("01-18", "01-25") };
    const hub = checkedHub({ ...late, ...dates("t0_colname: origin", END) });
    expect(await codesOf(hub(FILE))).toEqual(["invalid_config", "wrong_target_date"]);
  });

  test.each([
    ["default", "Default", 'line 1: "Default" is neither'],
    ["validate_model_data", "validate_data", 'line 2: "validate_data" is none of'],
    ["origin_date", "!expr our_column()", "needs R"],
  ])("%s written as %s gives a warning", async (right, wrong, words) => {
    const hub = checkedHub({ [VALIDATIONS]: dates(START, END)[VALIDATIONS].replace(right, wrong) });
    expect(await forescore(["check", hub(FILE)])).toMatchObject({ status: 0, stderr: expect.stringContaining(words) });
  });
});

describe("populations", () => {
  const atB = (target) =>
    withLines(quantiles({ target }).slice(target === "x" ? 6 : 0), quantiles({ target, location: "B" }));

  test.each(["", "B,NA\n"])("a location with counts needs one (%j)", async (row) => {
    const hub = checkedHub({ ...counts(), ...atB("x"), [PLACES]: `location,population\nA,100\n${row}` });
    expect(await problemsOf(hub(FILE))).toMatchObject([{ problem: "unknown_population", line: 8, location: "B" }]);
  });

  test("a location with only other targets needs none", async () => {
    const hub = checkedHub({ ...counts("targets: { target: x }"), ...atB("y") }, (round) =>
      round.model_tasks.push(group("y")),
    );
    expect(await codesOf(hub(FILE))).toEqual([]);
  });

  test("a location that the hub does not ask for is listed only as that", async () => {
    const hub = checkedHub({ ...counts(), ...withLines(quantiles({ location: "C" })) });
    expect(await codesOf(hub(FILE))).toEqual(["unknown_task"]);
  });

  test.each([undefined, "location,size\nA,100\n"])("the file %j is a fault of the config", async (text) => {
    const hub = checkedHub({ ...counts(), [PLACES]: text });
    for (const path of [FILE, VALIDATIONS])
      expect(await problemsOf(hub(path))).toMatchObject([{ problem: "invalid_config", file: PLACES }]);
  });
});

test("a config without tasks.json fails every path, and a folder with no config is no hub", async () => {
  const hub = checkedHub({ "hub-config/tasks.json": undefined });
  for (const path of [FILE, "model-metadata/a-m.yml", "hub-config/admin.json", ""])
    expect(await problemsOf(hub(path))).toMatchObject([
      { problem: "invalid_config", file: expect.stringContaining("tasks.json") },
    ]);
  const loose = checkedHub({ "hub-config/tasks.json": undefined, "hub-config/admin.json": undefined });
  expect(await codesOf(loose(FILE))).toEqual([]);
});

test.each([
  [
    '"minimum" of the output type "quantile" in round 1 is "0"',
    (_, { output_type }) => Object.assign(output_type.quantile.value, { minimum: "0" }),
  ],
  [
    '"is_required" of the output type "mean"',
    (_, { output_type }) => Object.assign(output_type.mean, { is_required: "true" }),
  ],
  ['"end" of "submissions_due"', (round) => Object.assign(round.submissions_due, { end: "1" })],
  ['"start" of "submissions_due"', (round) => Object.assign(round, { submissions_due: { start: "1/2/2025" } })],
  ['"file_format" is ["CSV"]', undefined, { "hub-config/admin.json": '{ "file_format": ["CSV"] }' }],
])("a rule is not lost to a value of the wrong kind: %s", async (words, edit, files) => {
  expect(await problemsOf(checkedHub(files, edit)(FILE))).toMatchObject([
    { problem: "invalid_config", message: expect.stringContaining(words) },
  ]);
});
