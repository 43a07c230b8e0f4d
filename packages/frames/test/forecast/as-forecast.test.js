import { inspect } from "node:util";
import {
  as_forecast,
  as_forecast_point,
  as_forecast_quantile,
  as_forecast_sample,
  Forecast,
  ForescoreError,
  get_duplicate_forecasts,
  get_forecast_counts,
  get_forecast_type,
  get_forecast_unit,
  get_problems,
  get_protected_columns,
  is_forecast,
  parse_csv,
  set_forecast_unit,
  validate_forecast,
} from "@forescore/frames";
import { from, not } from "arquero";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { categories, draws, errorOf, quantiles, quiet } from "#support/forecasts";

const codes = (result) => get_problems(result).array("problem");

describe("the type", () => {
  const levels = ["a", "b"];
  test.each([
    ["point", [{ observed: 3, predicted: 0.5 }], {}],
    ["point", [{ observed: 1, predicted: 2.5 }], {}],
    ["binary", [{ observed: 1, predicted: 0.5 }], {}],
    ["binary", [{ observed: true, predicted: 0.5 }], {}],
    ["binary", [{ observed: "rain", predicted: 0.5 }], { event: "rain" }],
    ["quantile", quantiles(), {}],
    ["sample", draws({}, [1, 2], 1), {}],
    ["nominal", categories({}, { a: 0.5, b: 0.5 }, "a"), {}],
    ["ordinal", categories({}, { a: 0.5, b: 0.5 }, "a"), { levels }],
    ["multivariate_sample", [...draws({ x: 1 }, [1, 2], 1), ...draws({ x: 2 }, [1, 2], 1)], { joint_across: "x" }],
  ])("%s is inferred", (type, rows, options) => {
    expect(as_forecast(rows, options).type).toBe(type);
  });

  test("older column names and named columns are understood", () => {
    const old = as_forecast([{ id: 1, true_value: 1, prediction: 2, quantile: 0.5 }]);
    expect(old.columnNames()).toEqual(["id", "observed", "predicted", "quantile_level"]);
    const named = as_forecast([{ y: 1, x: 2, draw: 1 }], { observed: "y", predicted: "x", sample_id: "draw" });
    expect(named.objects()).toEqual([{ observed: 1, predicted: 2, sample_id: 1 }]);
  });
});

describe("a table that cannot be understood", () => {
  const changed = (index, change) =>
    quantiles({ place: "06" }).map((row, i) => (i === index ? { ...row, ...change } : row));
  test.each([
    ["conflicting_observations", changed(2, { observed: 28 }), {}, /row 3.*28.*25.*place "06"/],
    ["duplicate_forecast", changed(2, { quantile_level: 0.5 }), {}, /quantile_level 0.5 twice.*place "06"/],
    ["not_numeric", changed(1, { predicted: "n/a yet" }), {}, /row 2: "predicted" is "n\/a yet"/],
    ["invalid_level", changed(2, { quantile_level: 75 }), {}, /75.*Divide/],
    ["invalid_level", changed(2, { quantile_level: null }), {}, /row 3.*missing/],
    ["name_clash", quantiles({ p: 1 }), { predicted: "p" }, /"p".*already called "predicted"/],
    ["name_clash", quantiles({ count: 1 }), {}, /"count"/],
    ["missing_column", [{ observed: 1, value: 2 }], {}, /no column "predicted".*"value"/],
    ["missing_column", [{ predicted: 1 }], {}, /join_observations/],
    ["missing_column", quantiles(), { forecast_unit: ["modle"] }, /"modle"/],
    ["ambiguous_type", quantiles({ sample_id: 1 }), {}, /quantile_level.*sample_id/],
    ["invalid_option", quantiles(), { forcast_unit: [] }, /"forcast_unit"/],
    ["invalid_option", quantiles(), { levels: ["a", "b"] }, /ordinal/],
    ["invalid_outcome", [{ observed: "rain", predicted: 0.5 }], {}, /"event"/],
    ["missing_option", categories({}, { a: 1 }, "a"), { type: "ordinal" }, /"levels"/],
    ["unknown_label", categories({}, { a: 0.5, c: 0.5 }, "a"), { levels: ["a", "b"] }, /"c"/],
    ["no_conversion", quantiles(), { type: "binary" }, /quantile/],
    ["empty_table", [], {}, /no rows/],
    ["not_a_table", Promise.resolve([]), {}, /await/],
  ])("throws %s (%#)", (code, rows, options, message) => {
    const error = errorOf(() => as_forecast(rows, options));
    expect(error).toBeInstanceOf(ForescoreError);
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
  });

  test("an error names the file's line, after a filter too", () => {
    const table = parse_csv("model,observed,predicted\nA,5,2\n\nB,5,n/a yet\n", { file: "f.csv" });
    expect(() => as_forecast(table.filter((d) => d.model === "B"))).toThrow('f.csv, line 4: "predicted" is "n/a yet"');
  });

  test("a joint_across that joins nothing names the column that varies with it", () => {
    const rows = [1, 2].flatMap((week) =>
      ["DE", "FR"].flatMap((code) => draws({ week, code, name: `${code}!` }, [1, 2], 1)),
    );
    expect(() => as_forecast(rows, { joint_across: "code" })).toThrow(/vary with it: "name"\./);
  });
});

describe("problems", () => {
  const rows = [
    ...quantiles(),
    ...quantiles({ model: "B" }, { observed: null }),
    ...quantiles({ model: "C" }, { values: [3, 2, 1] }),
  ];

  test("are listed with their unit, and follow a filter", () => {
    const forecast = as_forecast(rows, quiet);
    expect(get_problems(forecast).select("model", "problem").objects()).toEqual([
      { model: "B", problem: "no_observation" },
      { model: "C", problem: "crossing_quantiles" },
    ]);
    expect(codes(forecast.filter((d) => d.model !== "B"))).toEqual(["crossing_quantiles"]);
  });

  test("warn in one line, or throw", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    as_forecast(rows);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^.*2 problems.*1 no_observation.*$/)]]);
    expect(() => as_forecast(rows, { on_problem: "throw" })).toThrow(/no observation.*model "B"/);
  });

  test("a named model's missing prediction is one; a bare observation is not", () => {
    const points = [
      { model: "A", observed: 5, predicted: null },
      { model: null, observed: 5, predicted: null },
    ];
    expect(get_problems(as_forecast(points, quiet)).select("model", "problem").objects()).toEqual([
      { model: "A", problem: "missing_prediction" },
    ]);
  });
});

describe("a Forecast", () => {
  const rows = [...quantiles({ horizon: 1, note: "x" }), ...quantiles({ horizon: 2, note: "x" })];

  test("keeps its class and type through verbs", () => {
    const changed = as_forecast(rows)
      .filter((d) => d.horizon === 2)
      .derive({ twice: (d) => 2 * d.horizon })
      .orderby("predicted")
      .reify();
    expect(changed).toBeInstanceOf(Forecast);
    expect([get_forecast_type(changed), get_forecast_unit(changed)]).toEqual([
      "quantile",
      ["model", "horizon", "note", "twice"],
    ]);
    expect([is_forecast(changed), is_forecast(from(rows))]).toEqual([true, false]);
    expect(get_protected_columns(changed)).toEqual(["observed", "predicted", "quantile_level"]);
  });

  test("is checked again after a verb", () => {
    expect(() => validate_forecast(as_forecast(rows).select(not("horizon")))).toThrow(/twice/);
    expect(set_forecast_unit(rows, ["model", "horizon"]).unit).toEqual(["model", "horizon"]);
  });

  test("prints its type, its unit and its first rows", () => {
    expect(inspect(as_forecast(rows))).toMatch(
      /^Forecast type: quantile \(6 rows\)\nForecast unit: model, horizon, note\nmodel +horizon.*\nA +1 +x +0.25 +10 +25\n/,
    );
  });

  test("holds dates as ISO strings, and takes 25 and '25' as one key", () => {
    const mixed = quantiles().map((row, i) => ({ ...row, day: new Date("2021-05-03"), code: i === 0 ? "25" : 25 }));
    expect(as_forecast(mixed).get("day", 0)).toBe("2021-05-03");
    expect(get_forecast_counts(mixed).objects()).toEqual([{ model: "A", count: 1 }]);
  });

  test("duplicates are found in a table that as_forecast refuses", () => {
    expect(get_duplicate_forecasts([...rows, { ...rows[1], predicted: 21 }]).array("predicted")).toEqual([20, 21]);
    expect(get_duplicate_forecasts(rows).numRows()).toBe(0);
  });
});

describe("conversions", () => {
  test("draws to one level give one row", () => {
    const forecast = as_forecast_quantile(draws({}, [0, 10, 20, 30, 40], 5), { quantile_levels: [0.25], ...quiet });
    expect(forecast.objects()).toEqual([{ model: "A", observed: 5, predicted: 10, quantile_level: 0.25 }]);
  });

  test("missing draws are left out and listed, and unobserved forecasts stay", () => {
    const forecast = as_forecast_point(
      [...draws({}, [1, null, 2, 4, 9], 5), ...draws({ model: "B" }, [7], null)],
      quiet,
    );
    expect(Array.from(forecast.column("predicted"))).toEqual([3, 7]);
    expect(codes(forecast)).toEqual(["missing_draws", "no_observation"]);
  });

  test("quantiles give their median, and a forecast with none is listed", () => {
    const forecast = as_forecast_point([...quantiles(), ...quantiles({ model: "B" }, { levels: [0.25, 0.75] })], quiet);
    expect(Array.from(forecast.column("predicted"))).toEqual([20, Number.NaN]);
    expect(codes(forecast)).toEqual(["no_median"]);
    expect(() => as_forecast_sample(as_forecast(quantiles()))).toThrow(/do not convert/);
  });
});
