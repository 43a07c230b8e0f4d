import { as_forecast, get_forecast_distances, get_problems, score, transform_forecasts } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { categories, draws, errorOf, quantiles, quiet } from "#support/forecasts";

const distance = (rows, options) => get_forecast_distances(rows, options).get("cramer_distance", 0);
const codes = (result) => [...get_problems(result).array("problem")];
const point = (model, predicted, keys) => ({ model, ...keys, predicted });
const cdf = (model, probabilities, thresholds = [0, 10, 30]) =>
  thresholds.map((threshold, k) => ({ model, threshold, predicted: probabilities[k], observed: 5 }));

describe("each type", () => {
  test("samples have half the square of scipy's energy distance", () => {
    const rows = [...draws({}, [7, 2, 1, 11, 2], 0), ...draws({ model: "B" }, [5, null, 0, 2], 0)];
    expectClose(distance(rows, quiet), 0.6222222222222223);
    expect(codes(get_forecast_distances(rows, quiet))).toEqual(["missing_draws"]);
  });

  test("quantiles need not share levels", () => {
    // The uniform distributions on 0 to 1 and on 0 to 2: 1/12 below 1, and 1/12 above.
    const rows = [
      ...quantiles({}, { levels: [0, 0.5, 1], values: [0, 0.5, 1] }),
      ...quantiles({ model: "B" }, { levels: [0, 0.1, 0.7, 1], values: [0, 0.2, 1.4, 2] }),
    ];
    expectClose(distance(rows), 1 / 6);
  });

  test("cdfs take the trapezoid rule, and only at the same thresholds", () => {
    const rows = [...cdf("A", [0.1, 0.5, 1]), ...cdf("B", [0.3, 0.4, 0.5]), ...cdf("C", [0, 0.5, 1], [0, 10, 20])];
    const result = get_forecast_distances(rows, quiet);
    expect(result.array("compare_against")).toEqual(["B", "A"]);
    expectClose(result.get("cramer_distance", 0), 5 * 0.04 + 15 * 0.01 + 10 * 0.25);
    expect(codes(result)).toEqual(["different_thresholds"]);
  });

  const law = (model, [family, parameters]) =>
    Object.entries(parameters).map(([parameter, predicted]) => ({ model, family, parameter, predicted }));
  const [wide, narrow, counts] = [
    ["norm", { mean: 1, sd: 2 }],
    ["norm", { mean: 0, sd: 0.5 }],
    ["pois", { lambda: 2.5 }],
  ];

  // Integrals by mpmath, and sums of scipy's cdfs.
  test.each([
    [wide, narrow, 0.42421565082037954],
    [["gamma", { shape: 0.3, rate: 1 }], ["lnorm", { meanlog: 0, sdlog: 2 }], 0.8375313374881488],
    [["t", { df: 2, location: 0, scale: 1 }], wide, 0.18657359460668166],
    [["cnorm", { location: 1, scale: 2, lower: 0 }], narrow, 0.45819027126202855],
    [counts, ["nbinom", { size: 2, prob: 0.1 }], 7.710364782092869],
    [counts, wide, 0.3517847066723193],
  ])("the distributions %j and %j", (first, second, expected) => {
    expectClose(distance([...law("A", first), ...law("B", second)]), expected);
  });

  test("a mixture whose components lie far apart", () => {
    const parts = [
      { m: 0, s: 0.01, w: 0.6 },
      { m: 100, s: 0.01, w: 0.4 },
    ];
    const mixture = parts.flatMap((part, component) =>
      law("A", ["mixnorm", part]).map((row) => ({ ...row, component })),
    );
    expectClose(distance([...mixture, ...law("B", wide)]), 15.54340934674347);
  });

  test("distributions with no mean, too many values or bad parameters are listed", () => {
    const laws = [
      ["t", { df: 1, location: 0, scale: 1 }],
      ["nbinom", { size: 1, prob: 1e-9 }],
      ["norm", { mean: 0, sd: -1 }],
      wide,
    ];
    const result = get_forecast_distances(
      laws.flatMap((own, k) => law(`M${k}`, own)),
      quiet,
    );
    expect([result.numRows(), codes(result)]).toEqual([
      0,
      ["undefined_distance", "undefined_distance", "invalid_parameters"],
    ]);
  });

  test("points, events and ordered categories", () => {
    const pair = [point("A", 0.2), point("B", 0.7)];
    expectClose(distance(pair), 0.5);
    expectClose(distance(pair, { type: "binary" }), 0.25);
    const rows = [
      ...categories({}, { low: 0.5, high: 0.5 }, "low"),
      ...categories({ model: "B" }, { low: 0.2, mid: 0.7, high: 0.1 }, "low"),
    ];
    expectClose(distance(rows, { levels: ["low", "mid", "high"] }), 0.09 + 0.16);
    expect(errorOf(() => distance(rows)).code).toBe("wrong_type");
  });
});

describe("between models", () => {
  const rows = [
    ...[1, 2, 3].map((week) => point("A", 10 * week, { week })),
    ...[1, 2].map((week) => point("B", 13 * week, { week })),
    point("C", 20, { week: 3 }),
  ];

  test("each pair has its mean over the cases that both have, whatever the order of rows", () => {
    const row = (model, compare_against, count, cramer_distance) => ({
      model,
      compare_against,
      count,
      cramer_distance,
    });
    const expected = [row("A", "B", 2, 4.5), row("A", "C", 1, 10), row("B", "A", 2, 4.5), row("C", "A", 1, 10)];
    for (const given of [rows, rows.toReversed()]) expect(get_forecast_distances(given).objects()).toEqual(expected);
  });

  test("by and groupby keep cases apart, and scales are always apart", () => {
    expect([...get_forecast_distances(rows, { by: "week" }).array("cramer_distance")]).toEqual([3, 3, 6, 6, 10, 10]);
    const observed = as_forecast([point("A", 100), point("B", 49)].map((row) => ({ ...row, week: 1, observed: 9 })));
    expect(get_forecast_distances(observed.groupby("week")).columnNames()).toContain("week");
    const scales = get_forecast_distances(transform_forecasts(observed, { fun: Math.sqrt }));
    expect(scales.objects().filter(({ model }) => model === "A")).toMatchObject([
      { scale: "natural", cramer_distance: 51 },
      { scale: "sqrt", cramer_distance: 3 },
    ]);
  });

  test("a faulty forecast is listed and costs the others nothing; a missing observation costs nothing", () => {
    const given = [
      ...quantiles({}, { values: [1, 1, 1], observed: null }),
      ...quantiles({ model: "B" }, { values: [3, 2, 1], observed: null }),
      ...quantiles({ model: "C" }, { values: [4, 4, 4], observed: null }),
    ];
    const result = get_forecast_distances(given, quiet);
    expect(result.objects()).toMatchObject([{ model: "A", cramer_distance: 3 }, { model: "C" }]);
    expect(get_problems(result).objects()).toMatchObject([{ model: "B", problem: "crossing_quantiles" }]);
  });

  test("a column that keeps models apart is listed, and scores and repeats are refused", () => {
    const apart = get_forecast_distances(
      rows.map((row) => ({ ...row, file: row.model })),
      quiet,
    );
    expect([apart.numRows(), codes(apart)]).toEqual([0, ["no_shared_cases"]]);
    expect(errorOf(() => distance(score(quantiles(), quiet))).code).toBe("not_forecasts");
    expect(errorOf(() => distance([...rows, rows[0]])).code).toBe("duplicate_forecast");
  });
});

describe("between rounds", () => {
  const made = (round, target_end_date, predicted, model = "A") =>
    point(model, predicted, { round, horizon: target_end_date - round, target_end_date });
  const rows = [
    made(11, 12, 107),
    made(9, 12, 100),
    made(10, 12, 101),
    made(9, 11, 50),
    made(10, 11, 53),
    made(10, 13, 0),
    made(9, 12, 0, "B"),
    made(11, 12, 8, "B"),
  ];
  const rounds = { between: "rounds" };

  test("a forecast is set against its model's last one of the same date", () => {
    expect(get_forecast_distances(rows, rounds).objects()).toEqual([
      { model: "A", round: 10, count: 2, cramer_distance: 2 },
      { model: "A", round: 11, count: 1, cramer_distance: 6 },
      { model: "B", round: 11, count: 1, cramer_distance: 8 },
    ]);
    expectClose(distance(rows, { ...rounds, by: [] }), 10 / 3);
    expect(get_forecast_distances(rows, { ...rounds, by: "horizon" }).objects()).toMatchObject([
      { model: "A", horizon: 1, cramer_distance: 4.5 },
      { model: "B", horizon: 1 },
      { model: "A", horizon: 2, cramer_distance: 1 },
    ]);
  });

  test("it is refused where it is not known what is forecast, or when", () => {
    const refusal = (given) => errorOf(() => distance(given, rounds));
    expect(refusal(rows.map(({ target_end_date, ...row }) => row)).message).toMatch(/no column of target dates/);
    expect(refusal([...rows, { ...rows[0], target_end_date: null }]).message).toMatch(
      /row 9.*"target_end_date" is missing/,
    );
    expect(refusal([...rows, { ...rows[0], horizon: 7 }]).code).toBe("duplicate_forecast");
  });
});
