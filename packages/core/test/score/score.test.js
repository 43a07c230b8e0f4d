import {
  as_forecast,
  crps_sample,
  get_metrics,
  get_problems,
  log_shift,
  Scores,
  score,
  transform_forecasts,
  wis,
} from "@forescore/core";
import { from } from "arquero";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { categories, draws, quantiles, quiet } from "#support/forecasts";

/** Scores the rows, and checks some metrics of each forecast and the codes of the problems. */
function expectScores(rows, options, expected, problems) {
  const scores = score(rows, { ...quiet, ...options });
  expect(scores.numRows()).toBe(expected.length);
  expected.forEach((values, row) => {
    for (const [name, value] of Object.entries(values)) expectClose(scores.get(name, row), value, name);
  });
  if (problems) expect(get_problems(scores).array("problem").sort()).toEqual(problems);
  return get_problems(scores).array("message").join("\n");
}

const NA = Number.NaN;

describe("quantile forecasts", () => {
  test("a level set that lacks a default metric's levels is listed once", () => {
    const expected = { wis: 5, dispersion: 10 / 3, underprediction: 5 / 3, bias: -0.5, interval_coverage_90: NA };
    const messages = expectScores(
      [...quantiles({ horizon: 1 }), ...quantiles({ horizon: null })],
      {},
      [expected, expected],
      ["missing_levels"],
    );
    expect(messages).toMatch(/interval_coverage_90.*levels 0.25, 0.5, 0.75.*0.05 and 0.95/);
  });

  test("levels are equal at 9 decimals", () => {
    const rows = quantiles({}, { levels: [0.1 + 0.05, 0.5, 0.85], observed: 12 });
    expectScores(rows, { metrics: ["wis", "interval_coverage_70"] }, [{ wis: 14 / 3, interval_coverage_70: 1 }], []);
  });

  test("levels that were stored in single precision still pair", () => {
    expectScores(
      quantiles({}, { levels: [0.15, 0.5, 0.85].map(Math.fround), observed: 12 }),
      { metrics: "wis" },
      [{ wis: 14 / 3 }],
      [],
    );
  });

  test("levels 0 and 1 are allowed", () => {
    expectScores(quantiles({}, { levels: [0, 0.25, 0.5, 0.75, 1], values: [0, 10, 20, 30, 60] }), {}, [{ wis: 3 }]);
  });

  test("a level with no mirror costs the WIS, and not the quantile score", () => {
    const rows = quantiles({}, { levels: [0.1, 0.25, 0.5, 0.75], values: [5, 10, 20, 30], observed: 40 });
    expect(expectScores(rows, { metrics: "wis" }, [{ wis: NA }], ["unpaired_levels"])).toMatch(/quantile_score/);
    expectScores(rows, { metrics: "quantile_score" }, [{ quantile_score: 14.25 }], []);
  });

  test("each level set is scored on its own", () => {
    const wide = { levels: [0.1, 0.25, 0.5, 0.75, 0.9], values: [5, 10, 20, 30, 35], observed: 40 };
    const rows = [...quantiles({}, { observed: 40 }), ...quantiles({ model: "B" }, wide)];
    expectScores(rows, { metrics: "wis" }, [{ wis: 50 / 3 }, { wis: 13.2 }], ["different_levels"]);
  });

  test("a crossed forecast does not cost the others their WIS or bias", () => {
    const rows = [...quantiles(), ...quantiles({ model: "B" }, { values: [23, 22, 21] })];
    expectScores(
      rows,
      { metrics: ["wis", "bias"] },
      [
        { wis: 5, bias: -0.5 },
        { wis: 10 / 3, bias: NA },
      ],
      ["crossing_quantiles"],
    );
  });

  test("levels may come in any order", () => {
    expectScores(quantiles({}, { levels: [0.9, 0.1, 0.5], values: [30, 10, 20], observed: 15 }), {}, [{ bias: 0.8 }]);
  });

  test("a missing quantile costs only the metrics that use it", () => {
    const metrics = ["wis", "bias", "ae_median"];
    expectScores(
      quantiles({}, { values: [10, 20, null] }),
      { metrics },
      [{ wis: NA, bias: NA, ae_median: 5 }],
      ["missing_prediction"],
    );
  });

  test("a forecast with no observation has no row", () => {
    expectScores(
      [...quantiles(), ...quantiles({ model: "B" }, { observed: null })],
      { metrics: "wis" },
      [{ wis: 5 }],
      ["no_observation"],
    );
  });
});

describe("sample forecasts", () => {
  test("missing draws are left out and listed", () => {
    expectScores(
      draws({}, [1, 2, null, 6], 3),
      { metrics: ["crps", "crps_fair"] },
      [{ crps: 8 / 9, crps_fair: 1 / 3 }],
      ["missing_prediction"],
    );
  });

  test("the bias of counts does not depend on other forecasts", () => {
    expectScores([...draws({}, [1, 2, 3, 4], 2.5), ...draws({ model: "B" }, [0.5, 1.5, 2.7, 9], 0)], {}, [
      { bias: 0 },
      { bias: 1 },
    ]);
  });

  test("a zero bandwidth gives a missing, listed log score", () => {
    const metrics = ["log_score", "log_score_count"];
    const messages = expectScores(
      draws({}, [0, 0, 0, 0, 3], 3),
      { metrics },
      [{ log_score: NA, log_score_count: Math.log(5) }],
      ["undefined_score"],
    );
    expect(messages).toMatch(/log_score_count/);
  });

  test("one forecast may have a million draws", () => {
    const size = 1_000_000;
    const sample_id = Int32Array.from({ length: size }, (_, i) => i);
    const table = from([{}]).create({
      data: {
        sample_id,
        predicted: Float64Array.from(sample_id, (i) => (i * 7919) % size),
        observed: new Float64Array(size),
      },
    });
    // For draws 0 to m - 1 and y = 0, E|X - y| is (m - 1) / 2 and E|X - X'| is (m² - 1) / 3m.
    expectScores(table, {}, [{ crps: (size - 1) / 2 - (size ** 2 - 1) / (6 * size) }], []);
  });
});

describe("probability forecasts", () => {
  const levels = ["low", "mid", "high"];

  test("the order of levels is the option's, not the rows'", () => {
    expectScores(
      categories({}, { high: 0.1, low: 0.6, mid: 0.3 }, "low"),
      { levels },
      [{ rps: 0.17, log_score: -Math.log(0.6) }],
      [],
    );
  });

  test("a level with no row has probability 0", () => {
    expectScores(categories({}, { high: 0.5, low: 0.5 }, "mid"), { levels }, [{ rps: 0.5, log_score: Infinity }], []);
  });

  test("probabilities must sum to 1 within 1e-4, and cover the outcome", () => {
    const rows = [
      ...categories({}, { a: 0.6, b: 0.3, c: 0.099999999 }, "a"),
      ...categories({ model: "B" }, { a: 0.6, b: 0.3 }, "a"),
      ...categories({ model: "C" }, { a: 0.7, b: 0.3 }, "A"),
      ...categories({ model: "D" }, { a: 1.5, b: -0.5 }, "a"),
    ];
    const missing = { log_score: NA };
    expectScores(
      rows,
      {},
      [{ log_score: -Math.log(0.6) }, missing, missing, missing],
      ["invalid_probability", "probability_sum", "unknown_outcome"],
    );
  });

  test("a binary event is the label named", () => {
    const rows = [
      { day: 1, observed: "dry", predicted: 0.2 },
      { day: 2, observed: "rain", predicted: 0.2 },
    ];
    expectScores(rows, { event: "rain" }, [{ brier_score: 0.04 }, { brier_score: 0.64 }], []);
    expect(() => score(rows, { event: "Rain" })).toThrow(/"dry", "rain".*"Rain"/);
  });
});

describe("joint forecasts", () => {
  const options = { joint_across: "place" };

  test("draws pair by id, in any order of rows", () => {
    const rows = [...draws({ place: "x" }, [0, 10], 0), ...draws({ place: "y" }, [0, 10], 0).reverse()];
    expectScores(rows, options, [{ energy_score: Math.sqrt(200) / 4, variogram_score: 0 }], []);
  });

  test("a draw missing in one dimension is left out of all", () => {
    const rows = [...draws({ place: "x" }, [0, 99, 10], 0), ...draws({ place: "y" }, [0, null, 10], 0)];
    expectScores(rows, options, [{ energy_score: Math.sqrt(200) / 4 }], ["missing_prediction"]);
  });

  test("dimensions with different ids are listed, not scored", () => {
    const other = draws({ place: "y" }, [0, 10], 0).map((row) => ({ ...row, sample_id: row.sample_id + 1 }));
    expectScores([...draws({ place: "x" }, [0, 10], 0), ...other], options, [{ energy_score: NA }], ["unpaired_draws"]);
  });
});

describe("metrics", () => {
  test("a custom metric gets one forecast, and cannot change the others' input", () => {
    const vandal = (observed, predicted, levels) => predicted.fill(observed)[0] + levels[0];
    expectScores(quantiles(), { metrics: [{ vandal, own: wis }, "wis"] }, [{ vandal: 25.25, own: 5, wis: 5 }], []);
    expectScores(draws({}, [1, 2, 6], 3), { metrics: { crps_sample } }, [{ crps_sample: 8 / 9 }], []);
  });

  test("a custom metric's failure costs one forecast, unless it always fails", () => {
    const rows = [...quantiles(), ...quantiles({ model: "B" }, { levels: [0.1, 0.5, 0.75] })];
    expectScores(rows, { metrics: { own: wis } }, [{ own: 5 }, { own: NA }], ["different_levels", "metric_failed"]);
    expect(() => score(rows, { metrics: { bad: () => "5" } })).toThrow(/"bad" failed: it returned "5"/);
  });

  test("unknown names, and key columns with a metric's name, are refused", () => {
    expect(() => score(quantiles(), { metrics: ["crps"] })).toThrow(/no metric "crps".*"wis"/);
    expect(() => score(quantiles(), { metrics: ["interval_coverage_0.9"] })).toThrow(/percent/);
    expect(() => score(quantiles({ bias: "low" }))).toThrow(/column "bias"/);
  });

  test("scores keep their metric names through verbs", () => {
    const scores = score(as_forecast(quantiles()), quiet)
      .filter((d) => d.wis > 0)
      .select("model", "wis", "bias");
    expect(scores).toBeInstanceOf(Scores);
    expect(get_metrics(scores)).toEqual(["wis", "bias"]);
    expect(get_metrics([{ observed: 5, predicted: 1 }])).toEqual(["ae_point", "se_point", "ape"]);
  });
});

describe("transforms", () => {
  test("log(x + 1) takes a quantile of -0.4", () => {
    const forecast = transform_forecasts(quantiles({}, { values: [-0.4, 20, 30] }), { offset: 1 });
    expectScores(forecast, { metrics: "ae_median" }, [{ ae_median: 5 }, { ae_median: Math.log(26 / 21) }], []);
  });

  test("a value that stops being finite costs that forecast on that scale alone", () => {
    const forecast = transform_forecasts([...quantiles({}, { observed: 0 }), ...quantiles({ model: "B" })], quiet);
    const expected = [20, 5, NA, Math.log(25 / 20)].map((ae_median) => ({ ae_median }));
    expectScores(forecast, { metrics: "ae_median" }, expected, ["transform_not_finite"]);
    expect(get_problems(forecast).objects()).toMatchObject([{ model: "A", scale: "log" }]);
    expect(get_problems(forecast.filter((d) => d.scale === "natural")).numRows()).toBe(0);
  });

  test("a draw that a transform loses is not left out as if it had been missing", () => {
    const forecast = transform_forecasts(draws({}, [-1, 4, 9], 4), { fun: Math.sqrt, append: false, ...quiet });
    expectScores(forecast, { metrics: "crps" }, [{ crps: NA }], ["transform_not_finite"]);
  });

  test("a second transform starts from the natural scale, and needs a new label", () => {
    const once = transform_forecasts([{ observed: 16, predicted: 9 }]);
    expect(transform_forecasts(once, { fun: Math.sqrt, label: "sqrt" }).object(2)).toEqual({
      observed: 4,
      predicted: 3,
      scale: "sqrt",
    });
    expect(() => transform_forecasts(once, { fun: (x) => x ** 0.5 })).toThrow(/"log" already/);
    expect(() => transform_forecasts([{ observed: true, predicted: 0.5 }])).toThrow(/binary/);
  });

  test("log_shift takes an offset and a base", () => {
    expect([log_shift(999, { offset: 1, base: 10 }), ...log_shift([1, 8], { base: 2 })]).toEqual([3, 0, 3]);
  });
});
