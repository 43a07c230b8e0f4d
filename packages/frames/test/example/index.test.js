import { readFileSync } from "node:fs";
import { simulateEpidemic, trueDistribution } from "@forescore/frames/example/epidemic";
import { example_data } from "@forescore/frames/example/index";
import { EXAMPLE_NAMES } from "@forescore/frames/example/names";
import { seededNormal } from "@forescore/frames/example/random";
import { mean, sampleCorrelation, standardDeviation, sum } from "simple-statistics";
import { expect, test } from "vitest";
import { shared, sharedTest } from "#support/needs";

const MODELS = ["calibrated", "overconfident", "biased", "baseline"];
const forecasts = (name) =>
  example_data(name)
    .objects()
    .filter(({ model }) => model !== null);
const targetOf = (row) => [row.location, row.target_type, row.forecast_date, row.horizon].join();
const byModel = (rows, summary) =>
  Object.fromEntries(MODELS.map((model) => [model, summary(rows.filter((row) => row.model === model))]));
const best = (scores) => MODELS.toSorted((a, b) => scores[a] - scores[b])[0];
const wis = (rows) =>
  mean(
    rows.map(
      ({ observed, predicted, quantile_level }) =>
        2 * ((observed <= predicted) - quantile_level) * (predicted - observed),
    ),
  );
const below = (rows, level) =>
  mean(rows.filter((row) => row.quantile_level === level).map((row) => Number(row.observed <= row.predicted)));

sharedTest("every example has the columns of the real one", () => {
  const real = { multivariate_sample: "sample_continuous", multivariate_point: "point" };
  for (const name of EXAMPLE_NAMES) {
    const [header] = readFileSync(shared("data/covid-example", `${real[name] ?? name}.csv`), "utf8").split("\n", 1);
    expect(example_data(name).columnNames().join()).toBe(header);
  }
});

test.each(EXAMPLE_NAMES)("%s is the same on every call, and has rows with no forecast", (name) => {
  const first = example_data(name);
  const csv = first.toCSV();
  first.column("predicted").fill(0);
  expect(example_data(name).toCSV() === csv).toBe(true);
  expect(example_data(name).object(0)).toMatchObject({
    model: null,
    forecast_date: null,
    horizon: NaN,
    predicted: NaN,
  });
});

test.each(["Cases", "Deaths"])("the models' faults show on %s", (target) => {
  const rows = forecasts("quantile").filter((row) => row.target_type === target);
  const coverage = byModel(rows, (own) => below(own, 0.95) - below(own, 0.05));
  const overPredicted = byModel(rows, (own) => below(own, 0.5));
  expect(best(byModel(rows, wis))).toBe("calibrated");
  expect(coverage.calibrated).toBeCloseTo(0.9, 1);
  expect(overPredicted.calibrated).toBeCloseTo(0.5, 1);
  expect(coverage.overconfident).toBeLessThan(0.6);
  expect(overPredicted.biased).toBeGreaterThan(0.8);
});

test("missing forecasts flatter the biased model's mean score on cases", () => {
  const rows = forecasts("quantile").filter((row) => row.target_type === "Cases");
  const common = new Set(rows.filter((row) => row.model === "biased").map(targetOf));
  const all = byModel(rows, wis);
  const fair = byModel(
    rows.filter((row) => common.has(targetOf(row))),
    wis,
  );
  expect(all.biased).toBeLessThan(all.overconfident);
  expect(fair.biased).toBeGreaterThan(fair.overconfident);
});

test.each([
  ["point", (row) => Math.abs(row.predicted - row.observed)],
  ["binary", (row) => (row.predicted - row.observed) ** 2],
  ["nominal", (row) => (row.predicted - (row.observed === row.predicted_label)) ** 2],
])("the calibrated model wins on %s forecasts", (name, loss) => {
  for (const target of ["Cases", "Deaths"]) {
    const rows = forecasts(name).filter((row) => row.target_type === target);
    expect(best(byModel(rows, (own) => mean(own.map(loss)))), target).toBe("calibrated");
  }
});

test("the true distribution is calibrated over many epidemics, whatever the seed", () => {
  const normal = seededNormal(1);
  const errors = Array.from({ length: 1000 }, () => {
    const [[series]] = simulateEpidemic(normal);
    const { meanlog, sdlog } = trueDistribution(series, 20, 3);
    return (Math.log(series.counts[23]) - meanlog) / sdlog;
  });
  expect(Math.abs(mean(errors))).toBeLessThan(0.1);
  expect(Math.abs(standardDeviation(errors) - 1)).toBeLessThan(0.07);
});

test("category probabilities are positive and sum to 1", () => {
  const predicted = forecasts("ordinal").map((row) => row.predicted);
  expect(Math.min(...predicted)).toBeGreaterThan(0);
  for (let i = 0; i < predicted.length; i += 3) expect(sum(predicted.slice(i, i + 3))).toBeCloseTo(1, 12);
});

test("draws are correlated across locations, and discrete ones are whole", () => {
  const rows = forecasts("multivariate_sample");
  const [first, second] = ["AV", "TV"].map((code) =>
    rows.filter((row) => row.location === code).map((row) => Math.log(row.predicted)),
  );
  const correlations = Array.from({ length: first.length / 40 }, (_, i) =>
    sampleCorrelation(first.slice(40 * i, 40 * i + 40), second.slice(40 * i, 40 * i + 40)),
  );
  expect(mean(correlations)).toBeCloseTo(0.5, 1);
  expect(forecasts("sample_discrete").every((row) => Number.isInteger(row.predicted))).toBe(true);
});

test("an unknown name is refused with the choices", () => {
  expect(() => example_data("sample")).toThrow('Choose "sample_continuous" or "sample_discrete"');
  expect(() => example_data("toString")).toThrow(/no example "toString".*"quantile"/);
});
