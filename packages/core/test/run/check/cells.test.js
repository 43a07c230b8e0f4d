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
const ORACLE = "target-data/oracle-output.csv";
const ORACLE_COLUMNS = "target,target_end_date,location,output_type,output_type_id,oracle_value";
const oracle = (value) => checkedHub({ [ORACLE]: csv(ORACLE_COLUMNS, `x,2025-01-11,A,mean,NA,${value}`) })(ORACLE);
const mean = (id) => checkedHub(withLines(lines("mean", { [id]: 1 })))(FILE);
const fileWith = (text) => checkedHub({ [FILE]: text })(FILE);
const fault = (problem, words, line) => ({ problem, message: expect.stringContaining(words), ...(line && { line }) });

describe("missing cells", () => {
  test.each(["", "NA", '"NA"', '""'])("%j is missing", async (cell) => {
    expect([await codesOf(mean(cell)), await codesOf(oracle(cell))]).toEqual([[], []]);
  });

  test.each(["<NA>", "NULL", "#N/A", "\\N", "None", " ", " NA", '" "'])("%j is not", async (cell) => {
    const advice = { message: expect.stringMatching(/Leave it empty|Remove the spaces/) };
    expect(await problemsOf(mean(cell))).toMatchObject([{ line: 8, ...advice }]);
    expect(await problemsOf(oracle(cell))).toMatchObject([{ line: 2, ...advice }]);
  });

  test("such words are labels like any other for draws", async () => {
    const hub = checkedHub(withLines(lines("sample", { "\\N": 1, NULL: 2 })), (_, { output_type }) => {
      output_type.sample.output_type_id_params.max_length = 4;
    });
    expect(await codesOf(hub(FILE))).toEqual([]);
  });

  test.each(["None", "nan"])("%s in a task id that does not apply is to be left empty", async (word) => {
    const rows = quantiles({ target: "peak", horizons: [1] }).map((row) =>
      row.replace(/,1,A,[^,]+/, `,${word},A,${word}`),
    );
    const hub = checkedHub(withLines(rows), (round) => {
      const peak = group("peak");
      Object.assign(peak.task_ids, { horizon: {}, target_end_date: {} });
      round.model_tasks.push(peak);
    });
    expect(await problemsOf(hub(FILE))).toMatchObject([
      fault("not_numeric", "Leave it empty"),
      fault("column_type", "Leave it empty"),
    ]);
  });

  test("a value is never to be left empty", async () => {
    expect(await problemsOf(fileWith(VALID.replace(/3\n$/, "None\n")))).toMatchObject([
      fault("not_numeric", "Give a number, or leave the forecast out", 7),
    ]);
  });
});

test.each([
  ["a comma after every line", VALID.replaceAll("\n", ",\n"), "ends with a comma", 1],
  ["a comma after every row", VALID.replace(/(\d)\n/g, "$1,\n"), "Remove the extra comma at its end", 2],
  ["a decimal comma", VALID.replace(/3\n$/, "3,5\n"), "Write numbers without commas", 7],
  ["a row of headings", `Task,,,,,Output,,\n${VALID}`, "names on the first line", 1],
  ["a padded name", VALID.replace(",target,", ", target,"), "spaces around each name", 1],
  ["a column twice", VALID.replace("horizon", "target"), 'Two columns are named "target"', 1],
  ["an open quote", VALID.replace(",x,2", ',"x,2'), "never closed", 5],
  ["a padded date", VALID.replace(",2025-01-18", ", 2025-01-18"), "Remove the spaces", 5],
  ["a byte that is not UTF-8", Buffer.from(VALID.replace(",x,2", ",xé,2"), "latin1"), 'after "2025-01-04,x"', 5],
])("%s is refused with its own fix", async (_, text, words, line) => {
  expect(await problemsOf(fileWith(text))).toMatchObject([fault("file_format", words, line)]);
});

test("a no-break space, which cannot be seen, is named", async () => {
  const hub = checkedHub(withLines(quantiles({ location: "New\u00a0York" })), (_, { task_ids }) =>
    task_ids.location.optional.push("New York"),
  );
  expect(await problemsOf(hub(FILE))).toMatchObject([fault("unknown_task", "no-break space", 8)]);
});

test("a quoted cell may hold commas, quotes and line breaks", async () => {
  const file = "target-data/time-series.csv";
  const rows = ['x,2025-01-11,A,"one, ""two""\nthree",1', 'x,2025-01-18,A,5" of rain,many'];
  const hub = checkedHub({ [file]: csv("target,target_end_date,location,note,observation", rows) });
  expect(await problemsOf(hub(file))).toMatchObject([fault("not_numeric", '"many"', 4)]);
});

test.each([ORACLE, "target-data/time-series.csv"])("%s needs rows", async (file) => {
  expect(await problemsOf(checkedHub({ [file]: csv(ORACLE_COLUMNS) })(file))).toMatchObject([
    fault("unreadable_file", "no rows"),
  ]);
});

describe("the rows of one forecast", () => {
  test.each([
    [quantiles()[0], "of line 2, and its value too. Remove one of them."],
    [quantiles()[0].replace(/1$/, "0"), "of line 2, whose value is 1 and not 0. Remove the wrong one"],
  ])("the repeat %s is to be removed", async (row, words) => {
    expect(await problemsOf(checkedHub(withLines(row))(FILE))).toMatchObject([fault("duplicate_forecast", words, 8)]);
  });

  test("a crossing names both quantiles, in whatever order the rows are", async () => {
    const rows = quantiles().with(0, quantiles()[0].replace(/1$/, "9")).toReversed();
    expect(await problemsOf(fileWith(csv(COLUMNS, rows)))).toMatchObject([
      fault("crossing_quantiles", "level 0.5 is 2, which is less than the 9 at level 0.25 (line 7).", 6),
    ]);
  });

  test("in a parquet file it names the rows, also when only some are selected", async () => {
    const rows = [...lines("mean", { NA: 1 }), ...lines("quantile", { 0.25: 1, 0.5: 3, 0.75: 2 })];
    const types = { horizon: "INT32", value: "DOUBLE" };
    const columnData = COLUMNS.split(",").map((name, k) => ({
      name,
      type: types[name] ?? "STRING",
      data: rows.map((row) => (types[name] ? Number : String)(row.split(",")[k])),
    }));
    const file = FILE.replace("csv", "parquet");
    const hub = checkedHub({ [FILE]: undefined, [file]: Buffer.from(parquetWriteBuffer({ columnData })) });
    for (const flags of [[], ["--output-type", "quantile"]]) {
      const { message } = (await problemsOf(hub(file), ...flags)).find(
        ({ problem }) => problem === "crossing_quantiles",
      );
      expect(message).toMatch(/Row 5: .* \(row 4\)/);
    }
  });

  test.each([
    [{ winter: 0.2, spring: 0.6, autumn: 1 }, []],
    [{ autumn: 0.2, spring: 0.6, winter: 1 }, ["decreasing_cdf"]],
  ])("thresholds that are words have the hub's order: %j gives %j", async (values, codes) => {
    const hub = checkedHub(withLines(lines("cdf", values)), (_, { output_type }) => {
      output_type.cdf.output_type_id.required = ["winter", "spring", "autumn"];
    });
    expect(await codesOf(hub(FILE))).toEqual(codes);
  });
});
