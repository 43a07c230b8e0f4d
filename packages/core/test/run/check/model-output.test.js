import { writeFileSync } from "node:fs";
import { dateDay, float64, int32, tableFromArrays, tableToIPC, timestamp, utf8 } from "@uwdata/flechette";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import {
  COLUMNS,
  checkedHub,
  codesOf,
  FILE,
  group,
  lines,
  problemsOf,
  quantiles,
  withLines,
} from "#support/checked-hub";
import { csv } from "#support/hub";

const VALID = withLines()[FILE];
const only = (...rows) => ({ [FILE]: csv(COLUMNS, ...rows) });
const replaced = (pattern, text) => ({ [FILE]: VALID.replace(pattern, text) });
const draws = (labels, options) => lines("sample", Object.fromEntries(labels.map((label) => [label, 1])), options);
const B = { location: "B" };

const expectCodes = async (_, codes, files, edit) =>
  expect((await codesOf(checkedHub(files, edit)(FILE))).join(" ")).toBe(codes);

describe("the form of a file", () => {
  test.each([
    [
      "a byte order mark, CRLF and quotes",
      "",
      { [FILE]: `\uFEFF${VALID.replaceAll("\n", "\r\n").replaceAll(",x,", ',"x",')}` },
    ],
    ["spaces before a number", "", replaced(/,(\d)$/gm, ", $1")],
    ["semicolons", "file_format", replaced(/,/g, ";")],
    ["a title", "file_format", { [FILE]: `Our forecasts\n\n${VALID}` }],
    ["UTF-16", "file_format", { [FILE]: Buffer.from(`\uFEFF${VALID}`, "utf16le") }],
    ["a cell too many", "file_format", replaced(/,3\n$/, ",3,\n")],
    ["a line of commas", "file_format", withLines(",,,,,,,")],
    ["spaces around text", "file_format", replaced(/,A,/g, ", A,")],
    ["no rows", "unreadable_file", only()],
    [
      "row numbers",
      "extra_column",
      {
        [FILE]: csv(
          `,${COLUMNS}`,
          quantiles().map((line, k) => `${k},${line}`),
        ),
      },
    ],
    ["a capital in a column's name", "missing_column", replaced("location", "Location")],
    ["a date in another form", "column_type", replaced(/2025-01-18/g, "1/18/2025")],
    ["an integer with a decimal point", "column_type", replaced(/,x,1,/g, ",x,1.0,")],
    ["a word for a value", "not_numeric", replaced(/,3\n$/, ",many\n")],
    ["a second file for the round", "file_count", { [FILE.replace("csv", "parquet")]: "" }],
    ["no metadata", "missing_metadata", { "model-metadata/a-m.yml": undefined }],
    [
      "a format that the round refuses",
      "file_format",
      {},
      (round) => Object.assign(round, { file_format: ["parquet"] }),
    ],
  ])("%s gives '%s'", expectCodes);

  test.each([
    ["a-m/foo.csv", "misnamed_file"],
    ["am/2025-01-04-am.csv", "misnamed_file"],
    ["b-m/2025-01-04-a-m.csv", "misplaced_file"],
    ["a-m/old/2025-01-04-a-m.csv", "misplaced_file"],
    ["a-m/2025-01-05-a-m.csv", "unknown_round"],
    ["a-m/2025-01-11-a-m.csv", "wrong_round"],
    ["a-m/2025-01-11-a-m.csv.gz", "file_format"],
    ["a-m/2025-01-11-a-m.xlsx", "unread_file"],
    ["a-m/2025-01-11-a-m.parquet", "unreadable_file"],
  ])("the path %s gives %s", async (below, code) => {
    const path = `model-output/${below}`;
    expect(await codesOf(checkedHub({ [path]: VALID })(path))).toEqual([code]);
  });

  const cells = Object.fromEntries(
    COLUMNS.split(",").map((name, k) => [name, quantiles().map((line) => line.split(",")[k])]),
  );
  const typed = { horizon: cells.horizon.map(Number), value: cells.value.map(Number) };
  const days = Object.fromEntries(
    ["origin_date", "target_end_date"].map((name) => [name, cells[name].map((day) => new Date(day))]),
  );

  test.each([
    [[], {}],
    [["column_type"], { horizon: float64() }],
    [["column_type"], { origin_date: timestamp() }],
  ])("the types of an Arrow file give %j", async (codes, changed) => {
    const types = {
      origin_date: dateDay(),
      target_end_date: dateDay(),
      horizon: int32(),
      value: float64(),
      target: utf8(),
      ...changed,
    };
    const path = checkedHub({ [FILE]: undefined, "model-output/a-m/README.md": "" })(FILE.replace("csv", "arrow"));
    writeFileSync(path, tableToIPC(tableFromArrays({ ...cells, ...typed, ...days }, { types }), { format: "file" }));
    expect(await codesOf(path)).toEqual(codes);
  });

  test("a parquet file's dates must be stored as dates", async () => {
    const types = { horizon: "INT32", value: "DOUBLE" };
    const columnData = Object.entries({ ...cells, ...typed }).map(([name, data]) => ({
      name,
      data,
      type: types[name] ?? "STRING",
    }));
    const file = FILE.replace("csv", "parquet");
    const hub = checkedHub({ [FILE]: undefined, [file]: Buffer.from(parquetWriteBuffer({ columnData })) });
    expect((await problemsOf(hub(file))).map(({ message }) => /"\w+" is stored as \w+/.exec(message)[0])).toEqual([
      '"origin_date" is stored as text',
      '"target_end_date" is stored as text',
    ]);
  });
});

describe("allowed values", () => {
  const seasonal = (round) => {
    const peak = group("peak");
    Object.assign(peak.task_ids, {
      horizon: { required: null, optional: null },
      target_end_date: { required: null, optional: null },
    });
    round.model_tasks.push(peak);
  };
  const peak = (horizon) =>
    quantiles({ target: "peak", horizons: [1] }).map((line) => line.replace(/,1,A,[^,]+/, `,${horizon},A,`));
  const onlyQuantiles = (_, { output_type }) => {
    for (const name of ["sample", "pmf"]) delete output_type[name];
  };

  test.each([
    [
      "every output type",
      "",
      withLines(lines("mean", { NA: 1.5 }), lines("pmf", { a: 0.3, b: 0.7 }), lines("cdf", { 1: 0, 2: 0.5, 10: 0.5 })),
    ],
    ["a target with no horizon", "", withLines(peak("NA")), seasonal],
    ["a horizon for such a target", "unknown_task", withLines(peak(1)), seasonal],
    [
      "Namibia",
      "",
      withLines(quantiles({ location: "NA" })),
      (_, { task_ids }) => task_ids.location.optional.push("NA"),
    ],
    ["an unknown location", "unknown_task", withLines(quantiles({ location: "C" }))],
    ["an unknown output type", "unknown_output_type", withLines(lines("median", { NA: 1 }))],
    ["an extra level", "unknown_level", withLines(lines("quantile", { 0.9: 4 }))],
    ["a padded level in a column of numbers", "", replaced(/,0\.5,/g, ",0.500,"), onlyQuantiles],
    ["a padded level in a column of text", "required_levels unknown_level", replaced(/,0\.5,/g, ",0.500,")],
    ["an extra label", "unknown_label", withLines(lines("pmf", { a: 0.5, b: 0.5, c: 0 }))],
    ["an extra threshold", "unknown_threshold", withLines(lines("cdf", { 1: 0, 2: 0, 10: 1, 11: 1 }))],
    ["an id for a mean", "unknown_label", withLines(lines("mean", { 0.5: 1 }))],
    ["a negative value", "out_of_range", replaced(",0.25,1", ",0.25,-1")],
    ["minus zero", "", replaced(",0.25,1", ",0.25,-0.0")],
    ["a fraction for an integer", "not_integer", replaced(",0.25,1", ",0.25,1.5")],
    ["a missing value", "missing_prediction", replaced(",0.25,1", ",0.25,NA")],
    ["an infinite value", "infinite_value", replaced(",0.75,3", ",0.75,Inf")],
    ["crossing quantiles", "crossing_quantiles", replaced(",0.25,1", ",0.25,9")],
    ["a falling cdf", "decreasing_cdf", withLines(lines("cdf", { 1: 0, 2: 0.6, 10: 0.5 }))],
    ["a pmf that sums to 0.99999", "probability_sum", withLines(lines("pmf", { a: 0.33333, b: 0.66666 }))],
    ["a repeated row", "duplicate_forecast", withLines(quantiles()[0])],
  ])("%s gives '%s'", expectCodes);
});

describe("required values", () => {
  const beforeSchema4 = (_, { output_type }) => {
    for (const type of Object.values(output_type)) delete type.is_required;
    for (const name of ["pmf", "cdf"]) delete output_type[name];
  };
  const secondTarget = (target) => (round) =>
    round.model_tasks.push({ ...group("y"), task_ids: { ...group("y").task_ids, target } });
  const meanOfB = lines("mean", { NA: 1 }, B);

  test.each([
    ["an optional location", "", withLines(quantiles(B))],
    ["only an optional location", "required_task", only(quantiles(B))],
    ["an optional location at one required horizon", "required_task", withLines(quantiles({ ...B, horizons: [1] }))],
    ["a missing level", "required_levels", only(quantiles().slice(1))],
    ["a missing label", "required_labels", withLines(lines("pmf", { a: 1 }))],
    ["a missing threshold", "required_thresholds", withLines(lines("cdf", { 1: 1 }))],
    ["no required output type", "required_output_type", only(lines("mean", { NA: 1 }))],
    ["no optional target", "", {}, secondTarget({ optional: ["y"] })],
    ["no required target", "required_output_type", {}, secondTarget({ required: ["y"] })],
    ["a mean for an optional location alone", "required_task", withLines(quantiles(B), meanOfB)],
    ["the same before schema 4", "", withLines(quantiles(B), meanOfB), beforeSchema4],
    ["a mean with no quantiles before schema 4", "required_output_type", withLines(meanOfB), beforeSchema4],
  ])("%s gives '%s'", expectCodes);

  test("a cross product of a million million required tasks is not enumerated", async () => {
    const names = ["p", "q", "r", "s"];
    const values = Array.from({ length: 1000 }, (_, k) => k);
    const file = csv(
      `${COLUMNS},${names}`,
      quantiles().map((line) => `${line},0,0,0,0`),
    );
    const hub = checkedHub({ [FILE]: file }, (_, { task_ids }) => {
      for (const name of names) task_ids[name] = { required: values };
    });
    expect((await problemsOf(hub(FILE))).map(({ problem }) => problem)).toEqual(Array(4).fill("required_task"));
  });
});

describe("samples", () => {
  const params =
    (changes) =>
    (_, { output_type }) =>
      Object.assign(output_type.sample.output_type_id_params, changes);
  const [first, second] = [{ horizons: [1] }, { horizons: [2] }];
  const optionalHorizon = (_, { task_ids }) => Object.assign(task_ids.horizon, { required: [1], optional: [2] });
  const y = { target: "y" };

  test.each([
    ["trajectories for each location", "", withLines(draws(["a1", "a2"]), draws(["b1", "b2"], B))],
    ["draws that span locations too", "", withLines(draws(["s1", "s2"]), draws(["s1", "s2"], B))],
    [
      "draws that span no horizons",
      "compound_task_ids",
      withLines(draws(["s1", "s2"], first), draws(["s3", "s4"], second)),
    ],
    [
      "the same with no compound set",
      "",
      withLines(draws(["s1", "s2"], first), draws(["s3", "s4"], second)),
      params({ compound_taskid_set: null }),
    ],
    ["one draw that spans locations", "unpaired_draws", withLines(draws(["s1", "a2"]), draws(["s1", "b2"], B))],
    [
      "fewer horizons at one location",
      "unpaired_draws",
      withLines(draws(["a1", "a2"]), draws(["b1", "b2"], { ...B, ...first })),
      optionalHorizon,
    ],
    ["too few", "draw_count", withLines(draws(["s1"]))],
    ["too many", "draw_count", withLines(draws(["s1", "s2", "s3", "s4"]))],
    ["unequal numbers", "draw_count", withLines(draws(["a1", "a2"]), draws(["b1", "b2", "b3"], B))],
    ["a long label", "draw_label", withLines(draws(["s1", "long"]))],
    ["no label", "draw_label", withLines(draws(["s1", "NA"]))],
    ["text for an integer label", "draw_label", withLines(draws(["1", "s2"])), params({ type: "integer" })],
    ["a repeated draw", "duplicate_forecast", withLines(draws(["s1", "s2"]), draws(["s1"]))],
    [
      "labels in two groups",
      "shared_draw_label",
      withLines(quantiles(y), draws(["s1", "s2"]), draws(["s1", "s2"], y)),
      (round) => round.model_tasks.push(group("y")),
    ],
  ])("%s gives '%s'", expectCodes);
});

describe("target dates and validations.yml", () => {
  const entry = (fn, args, round = "default") =>
    `${round}:\n  validate_model_data:\n    own:\n      fn: ${fn}\n      args:\n${args.map((arg) => `        ${arg}\n`).join("")}`;
  const validations = (...entries) => ({ "hub-config/validations.yml": entries.join("") });
  const DATES = ["t0_colname: origin_date", "t1_colname: target_end_date"];
  const horizons = (args = [], round = undefined) =>
    entry("opt_check_tbl_horizon_timediff", [...DATES, ...args], round);
  const population = (targets) => ({
    ...validations(entry("opt_check_tbl_counts_lt_popn", [`targets: ${targets}`])),
    "auxiliary-data/locations.csv": "location,population\nA,3\n",
  });
  const weekLate = replaced(/01-(11|18)/g, (_, day) => `01-${Number(day) + 7}`);
  const sundays = (_, { task_ids }) =>
    Object.assign(task_ids.target_end_date, { optional: ["2025-01-05", "2025-01-12", "2025-01-19"] });
  const dated = (one, two) => ({ [FILE]: VALID.replaceAll("01-11", one).replaceAll("01-18", two) });

  test.each([
    ["dates that are all a week late", "wrong_target_date", weekLate],
    ["a hub whose weeks end on another day", "", dated("01-05", "01-12"), sundays],
    ["a date out of step in such a hub", "wrong_target_date", dated("01-05", "01-19"), sundays],
    ["the usual week", "", validations(horizons())],
    ["a horizon of two weeks", "wrong_target_date", validations(horizons(["timediff: !expr lubridate::weeks(2)"]))],
    [
      "a round's own setting",
      "",
      validations(horizons(["timediff: !expr days(1)"]), horizons(["timediff: !expr days(7)"], "2025-01-04")),
    ],
    ["a period that only R can tell", "", { ...weekLate, ...validations(horizons(["timediff: !expr our_period()"])) }],
    ["a fixed difference", "wrong_target_date", validations(entry("opt_check_tbl_col_timediff", DATES))],
    ["a count as large as the population", "above_population", population("!expr list(target = 'x')")],
    [
      "the same in a list of targets",
      "above_population",
      population(`!expr list(list(target = "y"), list(target = "x"))`),
      (round) => round.model_tasks.push(group("y")),
    ],
    [
      "the same for another target",
      "",
      population("{ target: 'rate' }"),
      (round) => round.model_tasks.push(group("rate")),
    ],
  ])("%s gives '%s'", expectCodes);
});

describe("the submission window", () => {
  // The round is open from 1 to 5 January in New York, which is five hours behind UTC.
  test.each([
    ["2024-12-31", true],
    ["2025-01-01", false],
    ["2025-01-01T04:59:59Z", true],
    ["2025-01-05 23:59", false],
    ["2025-01-06T04:59:59Z", false],
    ["2025-01-06T05:00:00Z", true],
    ["2025-01-06T13:00:00+09:00", false],
    ["2025-01-06", true],
  ])("%s is outside it: %s", async (time, isOutside) => {
    expect(await codesOf(checkedHub()(FILE), "--submitted", time)).toEqual(isOutside ? ["submission_window"] : []);
  });

  test("a round may have dates of its own", async () => {
    const hub = checkedHub({}, (round) =>
      Object.assign(round, { submissions_due: { start: "2025-02-01", end: "2025-02-02" } }),
    );
    expect(await codesOf(hub(FILE), "--submitted", "2025-02-02")).toEqual([]);
    expect(await codesOf(hub(FILE), "--submitted", "2025-01-04")).toEqual(["submission_window"]);
  });
});
