import {
  as_forecast,
  as_forecast_binary,
  as_forecast_cdf,
  as_forecast_ordinal,
  as_forecast_quantile,
  as_forecast_sample,
  get_murphy_curves,
  get_problems,
  score,
  transform_forecasts,
} from "@forescore/core";
import { from } from "arquero";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { draws, errorOf, quantiles, quiet } from "#support/forecasts";

const column = (table, name) => [...table.array(name)];
const codes = (table) => column(get_problems(table), "problem");
const expectPredicted = (table, expected) => {
  expect(table.numRows()).toBe(expected.length);
  for (const [row, value] of expected.entries()) expectClose(table.get("predicted", row), value, `row ${row}`);
};

const LEVELS = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
const hub = (values, observed, keys) => quantiles(keys, { levels: LEVELS, values, observed });
const skewed = hub([1, 3, 4, 8, 20, 45, 130], 8);
const law = (family, parameters, observed) =>
  Object.entries(parameters).map(([parameter, predicted]) => ({ model: "A", family, parameter, predicted, observed }));
const cdf = (keys, probabilities, thresholds = [1, 3, 5]) =>
  thresholds.map((threshold, k) => ({ model: "A", ...keys, threshold, predicted: probabilities[k], observed: 3 }));
const THREE = ["low", "mid", "high"];

// The probabilities of quantile forecasts are from R's distfromq, and those of distributions from scipy.stats.
describe("through the quantile function", () => {
  test("other levels keep the given quantiles exactly", () => {
    const converted = as_forecast_quantile(skewed, { quantile_levels: [0.1394875, 0.355975, 0.5, 0.617357], ...quiet });
    expectPredicted(converted, [3.3, 5.2, 8, 11.6]);
    expect(column(as_forecast_quantile(skewed, { quantile_levels: LEVELS }), "predicted")).toEqual([
      1, 3, 4, 8, 20, 45, 130,
    ]);
    expect(as_forecast_quantile(skewed).numRows()).toBe(7);
  });

  test("levels beyond the model's own are listed, in the scores too", () => {
    const converted = as_forecast_quantile(skewed, {
      quantile_levels: [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99],
      ...quiet,
    });
    expect(codes(score(converted, quiet))).toEqual(["extrapolated_levels"]);
  });

  test("draws are evenly spaced quantiles", () => {
    const uniform = as_forecast_sample(quantiles({}, { levels: [0, 0.5, 1], values: [0, 4, 8] }), { draws: 4 });
    expectPredicted(uniform, [1, 3, 5, 7]);
    expect([uniform.type, column(uniform, "sample_id")]).toEqual(["sample", [1, 2, 3, 4]]);
    const normal = as_forecast_sample(law("norm", { mean: 1, sd: 2 }, 0), { draws: 4 });
    expectPredicted(normal, [-1.3006987607520157, 0.3627212720712497, 1.6372787279287504, 3.3006987607520157]);
  });
});

describe("at thresholds", () => {
  const tied = {
    sample: [draws({}, [1, 3, 3, 3, 5, 6, 7, 8, 9, 9], 3), 0.1, 0.4],
    quantile: [hub([1, 2, 3, 3, 3, 8, 12], 3), 0.25, 0.75],
    distribution: [law("pois", { lambda: 2.5 }, 3), 0.5438131158833297, 0.7575761331330662],
  };

  test.each(Object.entries(tied))(
    "a tie in a %s forecast goes the way of the observation",
    (_, [rows, below, upTo]) => {
      const expected = [
        [undefined, 1 - upTo, false],
        [">", 1 - upTo, false],
        [">=", 1 - below, true],
        ["<", below, false],
        ["<=", upTo, true],
      ];
      for (const [comparison, probability, observed] of expected) {
        const event = as_forecast_binary(rows, { thresholds: 3, comparison });
        expectPredicted(event, [probability]);
        expect(event.object(0)).toMatchObject({ threshold: 3, observed });
      }
      for (const [comparison, lower, observed] of [
        [">", upTo, "low"],
        [">=", below, "high"],
      ]) {
        const parts = as_forecast_ordinal(rows, { thresholds: 3, levels: ["low", "high"], comparison });
        expectPredicted(parts, [lower, 1 - lower]);
        expect(column(parts, "observed")).toEqual([observed, observed]);
      }
      expectPredicted(as_forecast_cdf(rows, { thresholds: 3 }), [upTo]);
    },
  );

  test("quantiles give the cdf of their distribution, at sorted thresholds", () => {
    const converted = as_forecast_cdf(skewed, { thresholds: Float64Array.of(132, 0.5, 11.6) });
    expectPredicted(converted, [0.0166036852755731, 0.617357, 0.975918456179077]);
    expect(converted.object(0)).toMatchObject({ threshold: 0.5, observed: 8 });
  });

  test("a censored distribution's atom counts", () => {
    const rain = law("cnorm", { location: 1, scale: 2, lower: 0 }, 0);
    expectPredicted(as_forecast_binary(rain, { thresholds: 0 }), [0.6914624612740131]);
    expectPredicted(as_forecast_binary(rain, { thresholds: 0, comparison: ">=" }), [1]);
  });

  test("quantiles that are barely above 0 do not move the atom at 0", () => {
    expectPredicted(as_forecast_binary(hub([0, 0, 0, 0, 1e-9, 1, 2], 0), { thresholds: 0 }), [0.5]);
  });

  test("values in single precision are at the decimal that they stand for", () => {
    const event = as_forecast_binary(draws({}, [0.1, 0.2].map(Math.fround), Math.fround(0.1)), { thresholds: 0.1 });
    expect(event.object(0)).toMatchObject({ predicted: 0.5, observed: false });
  });

  test("a cdf converts at its own thresholds, and one that lacks some is listed", () => {
    const rows = [...cdf({}, [0.2, 0.5, 0.9]), ...cdf({ model: "B" }, [0.1, 0.6], [1, 5])];
    const events = as_forecast_binary(rows, { thresholds: [1, 3], ...quiet });
    expectPredicted(events, [0.8, 0.5, 0.9, NaN]);
    expect(get_problems(events).objects()).toMatchObject([{ model: "B", threshold: 3, problem: "missing_threshold" }]);
    const parts = as_forecast_ordinal(rows, { thresholds: [1, 3], levels: THREE, ...quiet });
    expectPredicted(parts, [0.2, 0.3, 0.5, 0.1, NaN, NaN]);
    expect(column(score(parts, quiet), "rps")).toEqual([expect.closeTo(0.04 + 0.25, 12), NaN]);
    expectPredicted(as_forecast_cdf(rows, { thresholds: [1, 5] }), [0.2, 0.9, 0.1, 0.6]);
  });

  test("a table gives each key its thresholds", () => {
    const rows = ["01", "02"].flatMap((location) => draws({ location }, [1, 2, 3, 4], 3));
    const thresholds = [
      ["02", 3],
      ["01", 2],
      ["02", 0],
      ["01", 1],
      ["99", 1],
    ].map(([location, threshold]) => ({ location, threshold }));
    const events = as_forecast_binary(rows, { thresholds });
    expect(events.unit).toEqual(["model", "location", "threshold"]);
    expect(events.objects().map(({ threshold, predicted, observed }) => [threshold, predicted, observed])).toEqual([
      [1, 0.75, true],
      [2, 0.5, true],
      [0, 1, true],
      [3, 0.25, false],
    ]);
    const parts = as_forecast_ordinal(rows, { thresholds: from(thresholds), levels: THREE });
    expectPredicted(parts, [0.25, 0.25, 0.5, 0, 0.75, 0.25]);
    expect([parts.get("observed", 0), parts.get("observed", 3)]).toEqual(["high", "mid"]);
  });

  test("score converts too, and Murphy curves keep the events apart", () => {
    const rows = draws({}, [1, 2, 3, 4], 3);
    expect(column(score(rows, { type: "binary", thresholds: [1, 3] }), "brier_score")).toEqual([0.0625, 0.0625]);
    const curves = get_murphy_curves(as_forecast_binary(rows, { thresholds: [1, 3] }), { by: "threshold" });
    expect(new Set(column(curves, "event_threshold"))).toEqual(new Set([1, 3]));
  });
});

describe("what travels", () => {
  const conversions = [
    ["binary", as_forecast_binary, { thresholds: 15 }],
    ["ordinal", as_forecast_ordinal, { thresholds: [15, 22], levels: THREE }],
    ["cdf", as_forecast_cdf, { thresholds: [0, 15, 40] }],
    ["sample", as_forecast_sample, { draws: 5 }],
    ["quantile", as_forecast_quantile, { quantile_levels: [0.25, 0.5, 0.75] }],
  ];

  test.each(conversions)(
    "a faulty forecast has no %s scores, and costs the others nothing",
    (type, convert, options) => {
      const rows = [
        ...quantiles({ week: 1 }),
        ...quantiles({ week: 2 }, { values: [30, 20, 10] }),
        ...quantiles({ week: 3 }, { values: [10, null, 30] }),
        ...quantiles({ week: 4 }, { values: [10, 20, Infinity] }),
        ...quantiles({ week: 5 }, { levels: [0.5] }),
        ...quantiles({ week: 6 }, { observed: null }),
        { week: 7, observed: 1 },
      ];
      const converted = convert(rows, { ...options, ...quiet }).filter(() => true);
      expect(converted.type).toBe(type);
      expect(converted.objects().filter(({ week }) => week === 7)).toHaveLength(1);
      const scores = score(converted, quiet);
      const [metric] = scores.metrics;
      expect(column(scores, metric)).toEqual([
        score(convert(rows.slice(0, 3), options), quiet).get(metric, 0),
        NaN,
        NaN,
        NaN,
        NaN,
      ]);
      expect(
        get_problems(scores)
          .objects()
          .flatMap(({ week, problem }) => (week ? `${week} ${problem}` : []))
          .sort(),
      ).toEqual([
        "2 crossing_quantiles",
        "3 missing_prediction",
        "4 infinite_value",
        "5 too_few_levels",
        "6 no_observation",
      ]);
    },
  );

  test("roles, added columns and groups stay", () => {
    const forecast = as_forecast(quantiles({ place: "06" }))
      .rename({ model: "team" })
      .derive({ note: () => "late" });
    const events = as_forecast_binary(forecast.groupby("place"), { thresholds: [15, 20] });
    expect([events.unit, events.groups().names]).toEqual([["team", "place", "note", "threshold"], ["place"]]);
    expect(get_murphy_curves(events).columnNames().slice(0, 2)).toEqual(["team", "place"]);
  });

  test("missing draws, bad parameters and a broken transform are listed", () => {
    const event = (rows) => as_forecast_binary(rows, { thresholds: 1, ...quiet });
    const gappy = event(draws({}, [null, 0, 2], 1));
    expect([column(gappy, "predicted"), codes(gappy)]).toEqual([[0.5], ["missing_draws"]]);
    expect(codes(event(law("norm", { mean: 0, sd: -1 }, 1)))).toEqual(["invalid_parameters"]);
    expect(codes(event(cdf({}, [0.9, 0.5, 0.2])))).toEqual(["decreasing_cdf"]);
    const broken = event(transform_forecasts(draws({}, [-1, 5, 9], 4), { fun: Math.sqrt, append: false, ...quiet }));
    expect([column(broken, "predicted"), codes(broken)]).toEqual([[NaN], ["transform_not_finite"]]);
  });
});

describe("refusals", () => {
  const sample = draws({ place: "a" }, [1, 2], 1);
  const table = (...rows) => ({ thresholds: rows });
  test.each([
    [as_forecast_binary, sample, {}, /call as_forecast_binary with "thresholds"/],
    [as_forecast_binary, sample, { threshold: 1 }, /option "thresholds"/],
    [as_forecast_binary, sample, { comparison: ">" }, /Give the option "thresholds"/],
    [as_forecast_binary, sample, { thresholds: 1, comparison: "=" }, /"comparison" is "="/],
    [as_forecast_binary, sample, { thresholds: 1, event: "wet" }, /"event"/],
    [as_forecast_binary, sample, { thresholds: 1, levels: THREE }, /"levels" is for/],
    [as_forecast_binary, sample, { thresholds: 1, draws: 5 }, /"draws" is for/],
    [as_forecast_binary, sample, { thresholds: [] }, /a finite number/],
    [as_forecast_binary, sample, { thresholds: "1" }, /a finite number/],
    [as_forecast_binary, sample, { thresholds: { a: 1 } }, /a table of some keys/],
    [as_forecast_binary, sample, { thresholds: [1, NaN] }, /missing/],
    [as_forecast_binary, sample, { thresholds: [1, 1] }, /1 twice/],
    [as_forecast_binary, sample, table({ place: "b", threshold: 1 }), /no row for place "a"/],
    [
      as_forecast_binary,
      draws({ place: "a" }, [null, 2], 1),
      table({ place: "b", threshold: 1 }),
      /no row for place "a"/,
    ],
    [as_forecast_binary, sample, table({ site: "a", threshold: 1 }), /none of the forecasts' keys/],
    [as_forecast_binary, sample, table({ model: "A", threshold: 1 }), /same thresholds/],
    [as_forecast_binary, sample, table({ place: "a", limit: 1 }), /no column "threshold"/],
    [
      as_forecast_binary,
      sample,
      table({ place: "a", year: 1, threshold: 1 }, { place: "a", year: 2, threshold: 2 }),
      /"year"/,
    ],
    [
      as_forecast_binary,
      transform_forecasts(sample, { fun: Math.sqrt }),
      { thresholds: 1 },
      /scales "natural", "sqrt"/,
    ],
    [as_forecast_binary, [...sample, sample[0]], { thresholds: 1 }, /twice/],
    [as_forecast_binary, quantiles({ threshold: 1 }), { thresholds: 1 }, /column "threshold" has a name/],
    [as_forecast_binary, [{ predicted: 0.5, observed: true }], { thresholds: 1 }, /these are binary/],
    [as_forecast_binary, cdf({}, [0, 0.5, 1]), { thresholds: 3, comparison: ">=" }, /1 lower/],
    [as_forecast_binary, cdf({}, [0, 0.5, 1]), { thresholds: 2 }, /such as 1, 3, 5/],
    [as_forecast_binary, as_forecast(cdf({}, [0, 0.5, 1]), { levels: [1, 3, 5] }), { thresholds: 1 }, /labels/],
    [as_forecast_ordinal, sample, { thresholds: 1 }, /needs the option "levels"/],
    [as_forecast_ordinal, sample, { thresholds: 1, levels: THREE }, /one threshold fewer/],
    [as_forecast_ordinal, sample, { thresholds: 1, levels: ["a", "a"] }, /different labels/],
    [as_forecast_ordinal, sample, { thresholds: [1, 2], levels: THREE, comparison: "<" }, /">", ">="/],
    [as_forecast_cdf, sample, { thresholds: 1, comparison: ">=" }, /"comparison" is for/],
    [as_forecast_sample, sample, { draws: 5 }, /these are sample/],
    [as_forecast_sample, skewed, { draws: 0 }, /whole number/],
    [as_forecast_quantile, skewed, { thresholds: 1 }, /"thresholds" is for/],
    [score, skewed, { quantile_levels: [0.5] }, /"quantile_levels" is for/],
    [as_forecast, skewed, { type: "binary", thresholds: 1 }, /as_forecast_binary from "forescore"/],
  ])("%#", (call, rows, options, message) => {
    expect(errorOf(() => call(rows, options)).message).toMatch(message);
  });
});
