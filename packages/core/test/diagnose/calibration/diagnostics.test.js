import { readFileSync } from "node:fs";
import {
  as_forecast,
  get_correlations,
  get_coverage,
  get_pit_histogram,
  get_problems,
  parse_csv,
  score,
} from "@forescore/core";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";
import { categories, draws, quantiles, quiet } from "#support/forecasts";
import { shared, sharedTest } from "#support/needs";
import { expectReference } from "#support/reference";

const data = (name) => parse_csv(readFileSync(shared("data", "covid-example", `${name}.csv`)));
const normal = (observed, id) =>
  [
    { parameter: "mean", predicted: 0 },
    { parameter: "sd", predicted: 1 },
  ].map((row) => ({ id, family: "norm", observed, ...row }));

function expectColumn(table, name, expected) {
  expect(table.numRows()).toBe(expected.length);
  for (const [row, value] of expected.entries()) expectClose(table.get(name, row), value, `${name} ${row}`);
}

describe("against scoringutils", () => {
  sharedTest("coverage matches", () => {
    const by = ["model", "target_type"];
    expectReference(get_coverage(data("quantile"), { by }), "covid-example/quantile-coverage.csv", {
      keys: [...by, "quantile_level"],
    });
  });

  for (const name of ["quantile", "sample_continuous", "sample_discrete"]) {
    sharedTest(`the ${name} PIT histogram matches`, () => {
      expectReference(get_pit_histogram(data(name), { method: "edf" }), `covid-example/${name}-pit.csv`, {
        keys: ["model", "bin_lower"],
      });
    });
  }

  sharedTest("correlations match", () => {
    expectReference(get_correlations(score(data("quantile"))), "covid-example/quantile-correlations.csv", {
      keys: ["metric"],
    });
  });
});

describe("coverage", () => {
  test("includes both ends, and a level with no mirror has no interval", () => {
    const rows = [
      ...quantiles({ id: 1 }, { observed: 30 }),
      ...quantiles({ id: 2 }, { levels: [0.1, 0.25, 0.75], observed: 5 }),
    ];
    const coverage = get_coverage(rows, quiet);
    expectColumn(coverage, "quantile_coverage", [1, 0.5, 0, 1]);
    expectColumn(coverage, "interval_coverage", [Number.NaN, 0.5, 0, 0.5]);
    expectColumn(coverage, "count", [1, 2, 1, 2]);
  });

  test("of samples and distributions is that of their quantiles", () => {
    const options = { quantile_levels: [0.25, 0.75] };
    expectColumn(get_coverage(draws({}, [0, 10, 20, 30, 40], 29), options), "quantile_coverage", [0, 1]);
    // The normal quartiles are ±0.6745.
    expectColumn(get_coverage([-0.68, -0.67, 0.67, 0.68].flatMap(normal), options), "interval_coverage", [0.5, 0.5]);
    expect(() => get_coverage([{ observed: 5, predicted: 1 }])).toThrow(
      /point forecasts.*quantile, sample or distribution/,
    );
  });
});

describe("the PIT histogram", () => {
  test("takes breaks in any order, at levels that the forecasts have", () => {
    expectColumn(get_pit_histogram(quantiles(), { breaks: [0.75, 0.25] }), "density", [0, 2, 0]);
    expect(() => get_pit_histogram(quantiles(), { bins: 10 })).toThrow(/No forecast has a quantile at 0.1/);
  });

  test("of different level sets uses the shared levels", () => {
    const rows = [...quantiles({ id: 1 }), ...quantiles({ id: 2 }, { levels: [0.1, 0.5, 0.9], observed: 0 })];
    expectColumn(get_pit_histogram(rows, quiet), "density", [1, 1]);
  });

  test("by the edf spreads ties evenly, and keeps observations beyond every draw", () => {
    expectColumn(get_pit_histogram(draws({}, [0, 1, 1, 2], 1), { bins: 4, method: "edf" }), "density", [0, 2, 2, 0]);
    const outside = [-1, 9, 0.5].flatMap((y, id) => draws({ id }, [0, 1], y));
    expectColumn(get_pit_histogram(outside, { bins: 2, method: "edf" }), "density", [4 / 3, 2 / 3]);
  });

  test("of ordinal and distribution forecasts follows their cdf", () => {
    const ordinal = as_forecast(categories({}, { high: 0.25, low: 0.25, mid: 0.5 }, "mid"), {
      levels: ["low", "mid", "high"],
    });
    expectColumn(get_pit_histogram(ordinal, { bins: 4 }), "density", [0, 2, 2, 0]);
    expectColumn(get_pit_histogram([-0.68, -0.67, -0.1, 0.68].flatMap(normal), { bins: 4 }), "density", [1, 2, 0, 1]);
  });

  test("when random is near uniform for ties, and follows the seed and not the order of rows", () => {
    const rows = Array.from({ length: 4000 }, (_, id) => draws({ id }, [1], 1)).flat();
    const densities = (table, seed) => [
      ...get_pit_histogram(table, { bins: 4, integers: "random", seed }).column("density"),
    ];
    // A bin's density has sd sqrt(3 / 4000) = 0.027.
    for (const density of densities(rows)) expect(Math.abs(density - 1)).toBeLessThan(0.1);
    expect(densities(rows.toReversed(), 5)).toEqual(densities(rows, 5));
    expect(densities(rows, 6)).not.toEqual(densities(rows, 5));
  });
});

describe("correlations", () => {
  const scores = (wis, bias) => wis.map((value, i) => ({ wis: value, bias: bias[i], dispersion: 1 }));

  test("of ranks average ties, as R's do", () => {
    const result = get_correlations(scores([1, 1, 2, Infinity, Infinity], [2, 1, 1, 5, 4]), {
      method: "spearman",
      ...quiet,
    });
    expectColumn(result, "wis", [1, 0.7299963950884314, Number.NaN]);
  });

  test("leave out and list what they cannot use", () => {
    const result = get_correlations(scores([1e200, 2e200, 3e200, Infinity], [3, 2, 1, 9]), quiet);
    expectColumn(result, "wis", [1, -1, Number.NaN]);
    expect(get_problems(result).array("problem")).toEqual(["missing_scores", "constant_scores"]);
  });
});
