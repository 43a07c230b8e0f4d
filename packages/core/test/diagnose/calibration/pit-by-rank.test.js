import { as_forecast, get_coverage, get_pit_histogram, get_problems } from "@forescore/core";
import { plot_interval_coverage, plot_quantile_coverage } from "@forescore/core/plot/index";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { countQuantiles, ensembles, poissonQuantile } from "#support/calibrated";
import { expectClose } from "#support/close";
import { draws, quantiles, quiet } from "#support/forecasts";

const bars = (rows, options) => [...get_pit_histogram(rows, { ...quiet, ...options }).array("density")];
const furthest = (densities) => Math.max(...densities.map((density) => Math.abs(density - 1)));

function expectBars(actual, expected) {
  expect(actual.length).toBe(expected.length);
  for (const [bin, value] of expected.entries()) expectClose(actual[bin], value, `bar ${bin}`);
}

describe("draws", () => {
  test("give the observation its rank among m + 1, and all the ranks that it ties for", () => {
    expectBars(bars(draws({}, [3, 1, 2], 1.5), { bins: 4 }), [0, 4, 0, 0]);
    expectBars(bars(draws({}, [3, 1, 2], 9), { bins: 8 }), [0, 0, 0, 0, 0, 0, 4, 4]);
    expectBars(bars(draws({}, [0, 1, 1, 2], 1), { bins: 5 }), [0, 5 / 3, 5 / 3, 5 / 3, 0]);
  });

  test("that are missing are not counted", () => {
    expectBars(bars(draws({}, [3, null, 1, 2], 1.5), { bins: 4 }), [0, 4, 0, 0]);
  });

  test("at random get a point of that range", () => {
    const rows = Array.from({ length: 50 }, (_, id) => draws({ id }, [1, 2, 3], 1.5)).flat();
    expectBars(bars(rows, { bins: 4, integers: "random", seed: 2 }), [0, 4, 0, 0]);
  });

  // A bar of 4,000 forecasts has a standard deviation of at most sqrt(9 / 4000) = 0.047.
  test.each([5, 11, 50])("of a calibrated ensemble of %i are flat, for counts too", (size) => {
    expect(furthest(bars(ensembles("A", size, 4000)))).toBeLessThan(0.15);
    expect(furthest(bars(ensembles("A", size, 4000, (p) => poissonQuantile(0.7, p))))).toBeLessThan(0.15);
  });

  test("of an ensemble that is too narrow still make a U", () => {
    const rows = ensembles("A", 11, 1000, (p) => p).map((row) => ({ ...row, predicted: 0.25 + row.predicted / 2 }));
    const densities = bars(rows);
    expect(Math.min(densities[0], densities[9])).toBeGreaterThan(2.5);
  });
});

describe("quantiles at 0.25, 0.5 and 0.75", () => {
  test.each([
    ["none equals y", [10, 20, 30], 25, [0, 0, 4, 0]],
    ["the median equals y: 0.375 to 0.625", [10, 20, 30], 20, [0, 2, 2, 0]],
    ["the lowest two equal y: 0 to 0.625", [0, 0, 1], 0, [1.6, 1.6, 0.8, 0]],
    ["the highest equals y: 0.625 to 0.875", [0, 0, 1], 1, [0, 0, 2, 2]],
    ["all equal y: 0 to 0.875", [0, 0, 0], 0, [8 / 7, 8 / 7, 8 / 7, 4 / 7]],
    ["they cross, and count as sorted", [30, 20, 10], 15, [0, 4, 0, 0]],
  ])("when %s", (_, values, observed, expected) => {
    expectBars(bars(quantiles({}, { values, observed })), expected);
  });

  test("spread by their own levels, whichever of them are breaks", () => {
    expectBars(bars(quantiles({}, { values: [0, 0, 1], observed: 0 }), { breaks: [0.5] }), [1.6, 0.4]);
  });

  test("by the edf give a tie to the lowest bin", () => {
    expectBars(bars(quantiles({}, { values: [0, 0, 1], observed: 0 }), { method: "edf" }), [4, 0, 0, 0]);
    expect(() => bars(quantiles(), { method: "ranks" })).toThrow(/"method".*"rank", "edf"/);
  });
});

test("observations beyond the quantiles at 0 and 1 go to the outer bins", () => {
  const rows = [5, 35].flatMap((observed) => quantiles({ id: observed }, { levels: [0, 0.5, 1], observed }));
  expectBars(bars(rows), [1, 1]);
});

test.each([0.3, 2, 10])("calibrated quantiles of counts with means near %f are flat", (mean) => {
  const forecast = as_forecast(countQuantiles("A", mean, 4000));
  expect(furthest(bars(forecast, { bins: 10 }))).toBeLessThan(0.03);
  expect(furthest(bars(forecast, { bins: 10, method: "edf" }))).toBeGreaterThan(0.3);
});

describe("a small ensemble", () => {
  const rows = [5, 50, 100].flatMap((size) => ensembles(`of ${size}`, size, 300));
  const listed = (coverage) => get_problems(coverage).objects();

  test("has the limit (m - 1) / (m + 1), and is listed if an interval is beyond it", () => {
    const coverage = get_coverage(rows, { quantile_levels: [0.05, 0.95], ...quiet });
    expectBars([...new Set(coverage.array("coverage_limit"))], [4 / 6, 49 / 51, 99 / 101]);
    expect(listed(coverage)).toMatchObject([{ model: "of 5", problem: "small_ensemble" }]);
    expect(listed(coverage)[0].message).toMatch(/5 draws.*66\.7%.*90% or more/);
    expect(listed(get_coverage(rows, quiet)).map(({ model }) => model)).toEqual(["of 5", "of 50"]);
    expect(listed(get_coverage(rows, { quantile_levels: [0.25, 0.75] }))).toEqual([]);
    expect(get_coverage(quantiles()).columnNames()).not.toContain("coverage_limit");
  });

  test("is not listed if ties give it its coverage", () => {
    expect(listed(get_coverage(draws({}, [0, 0, 0], 0)))).toEqual([]);
  });

  test("gives a warning only if it is far from reach, and never an error", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    get_coverage(rows.filter(({ model }) => model !== "of 5"));
    get_coverage(rows, { on_problem: "throw" });
    expect(warn).not.toHaveBeenCalled();
    get_coverage(rows);
    expect(warn.mock.calls).toEqual([[expect.stringContaining("1 small_ensemble")]]);
  });

  test.each([
    [plot_interval_coverage, 1],
    [plot_quantile_coverage, 2],
  ])("has its limit drawn", (plot, each) => {
    const coverage = get_coverage(rows, quiet);
    const drawn = (highlight) => {
      const svg = plot(coverage, { highlight });
      return [svg.querySelectorAll("[aria-label=rule] line").length, svg.textContent.includes("small ensemble")];
    };
    expect([drawn(undefined), drawn("of 100")]).toEqual([
      [2 * each, true],
      [0, false],
    ]);
  });
});
