import { ensemble_forecasts, get_problems } from "@forescore/core";
import { expect } from "vitest";
import { expectClose } from "#support/close";
import { sharedTest } from "#support/needs";
import { referenceRows } from "#support/reference";

const read = (name) => referenceRows(`published/ensembles/${name}.csv`);
const caseOf = ({ location, horizon }) => `${location} ${horizon}`;
const keyOf = (row) => `${caseOf(row)} ${Number(row.quantile_level)}`;
const outward = (value, level) => (level < 0.5 ? Math.floor(value) : Math.ceil(value));

/** Each published quantile of a model, beside ours and the range of its forecast. */
function pairs(hub, model, options) {
  const ensemble = ensemble_forecasts(read(`${hub}-members`), options);
  expect(get_problems(ensemble).numRows()).toBe(0);
  const ours = new Map(ensemble.objects().map((row) => [keyOf(row), row.predicted]));
  const published = read(`${hub}-published`).filter((row) => row.model === model);
  expect(published.length).toBe(ours.size);
  return published.map((row) => {
    const own = published.filter((other) => caseOf(other) === caseOf(row)).map(({ predicted }) => Number(predicted));
    const range = Math.max(...own) - Math.min(...own);
    const key = keyOf(row);
    return { key, level: Number(row.quantile_level), ours: ours.get(key), theirs: Number(row.predicted), range };
  });
}

sharedTest("the median, rounded outward, is FluSight's ensemble", () => {
  for (const { key, level, ours, theirs } of pairs("flusight", "FluSight-ensemble"))
    expect(outward(ours, level), key).toBe(theirs);
});

sharedTest("the weighted mean is FluSight's trained mean", () => {
  const weights = read("flusight-weights");
  const options = { method: "mean", weights, models: weights.map(({ model }) => model) };
  for (const { key, ours, theirs } of pairs("flusight", "FluSight-trained_mean", options))
    expectClose(ours, theirs, key);
});

sharedTest("the median is the RSV hub's ensemble", () => {
  for (const { key, ours, theirs } of pairs("rsv", "RSVHub-ensemble")) expectClose(ours, theirs, key);
});

sharedTest("the linear pool, cut at 0 and rounded outward, is FluSight's", () => {
  for (const { key, level, ours, theirs, range } of pairs("flusight", "FluSight-lop_norm", { method: "linear_pool" }))
    expect(Math.abs(outward(Math.max(0, ours), level) - theirs), key).toBeLessThanOrEqual(1 + 0.002 * range);
});
