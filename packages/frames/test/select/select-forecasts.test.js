import { inspect } from "node:util";
import {
  add_relative_skill,
  as_forecast,
  Forecast,
  get_problems,
  parse_csv,
  score,
  select_forecasts,
} from "@forescore/core";
import * as aq from "arquero";
import { afterEach, describe, expect, test, vi } from "vitest";
import { errorOf, quantiles, quiet } from "#support/forecasts";
import { codesOf } from "#support/routes";

const TABLE = parse_csv(`id,model,location,horizon,reference_date
1,A,01,-1,2025-01-04
2,A,02,0,2025-01-11
3,A,US,2,2025-01-25
4,B,01,10,2025-01-18
5,B,US,,2025-02-01
`);

const idsOf = (options, table = TABLE) => select_forecasts(table, options).array("id");
const failure = (options, table = TABLE) => errorOf(() => select_forecasts(table, options));
const rowsWith = (name, values) => values.map((value, k) => ({ id: k + 1, [name]: value }));

afterEach(() => vi.restoreAllMocks());

describe("where", () => {
  test.each([
    [{}, [1, 2, 3, 4, 5]],
    [{ location: "01" }, [1, 4]],
    [{ Location: new Set(["01", "02"]), model: "A" }, [1, 2]],
    [{ location: { not: "US" } }, [1, 2, 4]],
    [{ horizon: ["2", 10] }, [3, 4]],
    [{ horizon: [0, null] }, [2, 5]],
    [{ horizon: { not: -1 } }, [2, 3, 4, 5]],
    [{ horizon: { not: [-1, null] } }, [2, 3, 4]],
    [{ model: { not: null } }, [1, 2, 3, 4, 5]],
    [{ horizon: { from: 0, to: 2 } }, [2, 3]],
    [{ horizon: { above: 0 } }, [3, 4]],
    [{ horizon: { below: "2", from: undefined } }, [1, 2]],
    [{ horizon: { above: -0.5, not: 2 } }, [2, 4]],
    [{ location: { not: "US", above: 1 } }, [2]],
    [{ reference_date: new Date("2025-01-11") }, [2]],
    [{ reference_date: { above: new Date("2025-01-11"), to: "2025-01" } }, [3, 4]],
    [{ reference_date: { from: "2025-01-25T00:00:00Z" } }, [3, 5]],
  ])("%o keeps %j", (where, ids) => {
    expect(idsOf({ where })).toEqual(ids);
  });

  test.each([
    ["text of numbers", ["2", "10", "NA"], { above: 3 }, [2]],
    ["large numbers that look like dates", [20100101, 12], { above: 5000 }, [1]],
    ["dates as numbers", [20241228, 20250104], { from: 2025 }, [2]],
    ["numbered labels", ["round9", "round10"], { above: "round9" }, [2]],
    [
      "Dates",
      [new Date("2025-01-04"), new Date("2025-01-04T18:00Z"), new Date("2025-01-05")],
      { to: "2025-01-04" },
      [1, 2],
    ],
    [
      "times in other zones",
      ["2025-01-04T12:00:00Z", "2025-01-04T12:00+02:00"],
      { from: new Date("2025-01-04T12:00Z") },
      [1],
    ],
  ])("bounds order %s", (_, values, key, ids) => {
    expect(idsOf({ where: { key } }, rowsWith("key", values))).toEqual(ids);
  });

  test.each([
    [{ place: "01" }, "missing_column", 'column "place"'],
    [{ place: { not: "01" } }, "missing_column", 'column "place"'],
    [{ location: 1 }, "unknown_value", 'Write it as "01"'],
    [{ location: ["01", "03"] }, "unknown_value", 'location "03", which no row has. Choose from "01", "02", "US"'],
    [{ location: { not: "us" } }, "unknown_value", 'Write it as "US"'],
    [{ location: null }, "unknown_value", "location missing"],
    [{ reference_date: "2025-01-11T00:00:00Z" }, "unknown_value", 'Write it as "2025-01-11"'],
    [{ reference_date: { from: new Date("2025-01-11T05:00Z") } }, "invalid_bound", "has a time of day"],
    [{ reference_date: { from: "2025-1-4" } }, "invalid_option", "where.reference_date.from"],
    [{ reference_date: { from: 3 } }, "invalid_bound", "cannot be compared"],
    [{ location: { from: 1 } }, "invalid_bound", '"location" holds "US"'],
    [{ horizon: { above: "2025-01-04" } }, "invalid_bound", "cannot be compared"],
    [{ horizon: { above: 10 } }, "nothing_selected", "No row"],
    [{ model: "B", location: "02" }, "nothing_selected", "No row"],
    [{ horizon: { min: 0 } }, "invalid_option", 'no option "min"'],
    ...[undefined, [], {}, Number.NaN, [[1]], () => true].map((horizon) => [
      { horizon },
      "invalid_option",
      "where.horizon",
    ]),
    [{ horizon: { not: undefined, from: 0 } }, "invalid_option", "where.horizon.not"],
    [{ horizon: { from: null } }, "invalid_option", "where.horizon.from"],
    [new Map([["model", "A"]]), "invalid_option", '"where"'],
  ])("%o is refused", (where, code, text) => {
    expect(failure({ where })).toMatchObject({ code, message: expect.stringContaining(text) });
  });

  test("a value that the column also has in another spelling is warned of", () => {
    const table = rowsWith("location", ["01", 1, "02"]);
    expect(failure({ where: { location: "01" }, on_problem: "throw" }, table).code).toBe("similar_values");
    expect(idsOf({ where: { location: ["01", 1] }, on_problem: "throw" }, table)).toEqual([1, 2]);
  });

  test("a condition on the predictions cannot cut a forecast", () => {
    expect(failure({ where: { predicted: { above: 15 } } }, quantiles()).message).toMatch(
      /only some of a forecast's rows/,
    );
    expect(idsOf({ where: { predicted: { above: 15 } } }, rowsWith("predicted", [10, 20]))).toEqual([2]);
  });
});

describe("exclude", () => {
  test("a row goes if it agrees with all the filled cells of an exclusion", () => {
    const exclude = parse_csv("location,reference_date\n01,2025-01-18\n,2025-01-11\n");
    expect(idsOf({ exclude })).toEqual([1, 3, 5]);
    expect(idsOf({ exclude: [{ model: "B", horizon: "" }, { reference_date: new Date("2025-01-04") }] })).toEqual([
      2, 3,
    ]);
    expect(idsOf({ exclude: [] })).toHaveLength(5);
  });

  test("a missing cell of the table matches no value", () => {
    expect(idsOf({ exclude: [{ location: "US", horizon: 2 }] })).toEqual([1, 2, 4, 5]);
  });

  test.each([
    [[{ model: "A" }, { model: null }], "invalid_option", "row 2: This row"],
    [[{ model: "A", why: "late" }], "missing_column", 'column "why"'],
    [parse_csv("location\n1\n"), "unknown_value", 'line 2: The option "exclude" asks for location "1"'],
    [[{ reference_date: "1/11/2025" }], "unknown_value", '"1/11/2025"'],
    [[{ reference_date: new Date("2025-01-11T05:00Z") }], "unknown_value", "which no row has"],
    ["exclusions.csv", "not_a_table", "Read or build the table first"],
  ])("case %# is refused", (exclude, code, text) => {
    expect(failure({ exclude })).toMatchObject({ code, message: expect.stringContaining(text) });
  });

  test("an exclusion that matches nothing is warned of, unless another option removed its rows", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(idsOf({ where: { model: "A" }, exclude: [{ model: "B" }] })).toEqual([1, 2, 3]);
    expect(warn).not.toHaveBeenCalled();
    expect(idsOf({ exclude: [{ model: "B", location: "02" }, { reference_date: "2024-01-06" }] })).toHaveLength(5);
    expect(warn.mock.calls[0][0]).toContain('2 rows of the option "exclude", such as model "B", location "02"');
  });
});

describe("rounds", () => {
  test.each([
    [{ from: "2025-01-11", to: new Date("2025-01-25") }, [2, 3, 4]],
    [{ last: 2 }, [3, 5]],
    [{ last: 9 }, [1, 2, 3, 4, 5]],
    [{ last: 2, to: "2025-01-20" }, [2, 4]],
    // A's latest round is the 25th, and it skipped the one before.
    [{ last: 2, where: { model: "A" } }, [3]],
    [{ last: 1, exclude: [{ location: "US" }] }, [4]],
  ])("%o keeps %j", (options, ids) => {
    expect(idsOf(options)).toEqual(ids);
  });

  test("the last round is the latest in time that has a forecast", () => {
    const rows = [9, 10, 11, null].map((round, k) => ({ id: k + 1, round, predicted: round === 11 ? null : 1 }));
    expect(idsOf({ last: 1 }, rows)).toEqual([2]);
  });

  test("they need a column of rounds, which keeps its role under a new name", () => {
    expect(failure({ last: 1 }, TABLE.select("id")).message).toContain('"last" needs a column of rounds');
    expect(failure({ last: 0 }).code).toBe("invalid_option");
    const scores = score(TABLE.derive({ observed: () => 1, predicted: () => 2 })).rename({ reference_date: "made" });
    expect(idsOf({ last: 1 }, scores)).toEqual([5]);
  });
});

describe("the result", () => {
  const rows = ["A", "B"].flatMap((model) =>
    ["DE", "FR", "IT"].flatMap((location) =>
      quantiles({ model, location }, location === "IT" ? { observed: null } : {}),
    ),
  );

  test("a table keeps its filter, order and groups, and any table or array gives one that prints", () => {
    const table = aq.from(TABLE.objects()).filter("d.id > 1").groupby("model").orderby(aq.desc("id"));
    const kept = select_forecasts(table, { where: { location: ["01", "US"] } });
    expect(kept.array("id")).toEqual([5, 4, 3]);
    expect(kept.count().objects()).toEqual([
      { model: "A", count: 1 },
      { model: "B", count: 2 },
    ]);
    for (const own of [kept, select_forecasts(TABLE.objects(), { last: 3 })])
      expect(inspect(own)).toMatch(/^Table: 3 rows/);
  });

  test("forecasts stay forecasts, and the problems of the other rows go", () => {
    const kept = select_forecasts(as_forecast(rows, quiet), { where: { model: "B" } });
    expect(kept).toBeInstanceOf(Forecast);
    expect(get_problems(kept).array("model")).toEqual(["B"]);
    const scores = select_forecasts(score(rows, { metrics: "wis", ...quiet }), { where: { model: "A" } });
    expect(scores.array("wis")).toEqual([5, 5]);
    expect(get_problems(scores).array("model")).toEqual(["A"]);
  });

  test("a skill is marked if its rows change, and not if whole groups go", () => {
    const scores = score(
      rows.filter(({ location }) => location !== "IT"),
      { metrics: "wis" },
    );
    const where = { location: "DE" };
    expect(codesOf(select_forecasts(add_relative_skill(scores), { where }))).toEqual(["stale_skill"]);
    expect(codesOf(select_forecasts(add_relative_skill(scores, { by: "location" }), { where }))).toEqual([]);
  });
});
