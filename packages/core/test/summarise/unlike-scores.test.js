import { appendFileSync, renameSync } from "node:fs";
import {
  as_forecast,
  filter_scores,
  impute_missing_scores,
  pairwise_comparison,
  score,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { read_table, write_table } from "@forescore/core/node/index";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "#support/cli";
import { byModel, codesOf, fileOf, hubOf, near, printed, savedAs, week, withErrors } from "#support/routes";

const quiet = { on_problem: "ignore" };
const errorsOf = (rows) => score(rows, { metrics: "ae_point", ...quiet });
const onLogs = (errors, offset = 0) => errorsOf(transform_forecasts(withErrors(errors), { offset }));

function warnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.join();
}

test("a renamed column of scales still keeps them apart, and a dropped one is listed", () => {
  const scores = onLogs({ a: [10], b: [30] });
  const renamed = summarise_scores(scores.rename({ scale: "Scale" })).objects();
  expect(renamed.filter(({ model }) => model === "a").map(({ ae_point }) => ae_point)).toEqual(near([10, Math.LN2]));
  expect(codesOf(summarise_scores(scores.select("model", "ae_point"), quiet))).toEqual(["mixed_scales"]);
  const natural = scores.filter((d) => d.scale === "natural").select("model", "ae_point");
  expect(codesOf(summarise_scores(natural))).toEqual([]);
});

test("concat warns of logarithms with different offsets", () => {
  const printed = warnings();
  expect(codesOf(onLogs({ a: [1] }, 1).concat(onLogs({ b: [2] }, 1)))).toEqual([]);
  expect(codesOf(onLogs({ a: [1] }, 1).concat(onLogs({ b: [2] }, 100)))).toEqual(["different_scales"]);
  expect(printed()).toContain("different_scales");
});

test("a summary lists forecasts that count twice", () => {
  const scores = errorsOf(withErrors({ a: [1, 9] }));
  const twice = scores.concat(scores.slice(1));
  expect(codesOf(summarise_scores(twice, quiet))).toEqual(["duplicate_scores"]);
  expect(codesOf(summarise_scores(twice.dedupe()))).toEqual([]);
});

test("summaries that hide a gap cannot be filtered or imputed", () => {
  const summary = summarise_scores(errorsOf(withErrors({ steady: [5, 50], skipper: [10, null] })));
  expect(() => filter_scores(summary)).toThrow(/These are summaries/);
  expect(() => impute_missing_scores(summary, { strategy: "worst" })).toThrow(/These are summaries/);
});

test("models with different observations of one case are listed, unless those differ only by rounding", async () => {
  const rows = (other) => [100, other].map((observed, k) => ({ model: `m${k}`, week: 1, predicted: 90, observed }));
  expect(codesOf(pairwise_comparison(errorsOf(rows(80)), quiet))).toEqual(["different_observations"]);
  expect(codesOf(pairwise_comparison(errorsOf(rows(100.00001))))).toEqual([]);
  expect((await printed("score", fileOf(rows(80)))).codes).toEqual(["different_observations"]);
});

test.each(["parquet", "arrow"])("forecasts keep their event and their order of labels in %s", async (format) => {
  const path = scratch()(`forecasts.${format}`);
  await write_table(as_forecast([{ model: "a", predicted: 0.9, observed: "no" }], { event: "no" }), path);
  expect(byModel(score(await read_table(path)), "brier_score")).toEqual(near({ a: 0.01 }));
  const labels = ["low", "high"].map((predicted_label) => ({ predicted_label, predicted: 0.5, observed: "low" }));
  const other = scratch()(`labels.${format}`);
  await write_table(as_forecast(labels, { levels: ["low", "high"] }), other);
  expect(score(await read_table(other)).array("rps")[0]).toBe(0.25);
});

test("saving such forecasts as CSV warns of the option that is lost", async () => {
  const printed = warnings();
  await write_table(as_forecast([{ predicted: 0.9, observed: "no" }], { event: "no" }), scratch()("forecasts.csv"));
  expect(printed()).toContain('cannot record the option "event"');
});

test("a metric that one output type could have had, and was not saved with, is listed", async () => {
  const hub = hubOf(withErrors({ a: [1], b: [2] }));
  appendFileSync(`${hub}/model-output/a/${week(0)}-a.csv`, `${week(0)},mean,NA,12\n`);
  const run = await printed("summarise", await savedAs("folder", hub), "--output-type=median", "--metrics=se_point");
  expect(run.codes).toEqual(["metric_not_saved"]);
});

test("the problems of a file go with its model and its round", async () => {
  const hub = hubOf(withErrors({ a: [1, 1], b: [2, 2] }));
  renameSync(`${hub}/model-output/b/${week(0)}-b.csv`, `${hub}/model-output/b/${week(0)} -b.csv`);
  const saved = await savedAs("folder", hub);
  expect((await printed("summarise", saved)).codes).toEqual(["misnamed_file"]);
  expect((await printed("summarise", saved, "--model=a")).codes).toEqual([]);
  expect((await printed("summarise", saved, `--from=${week(1)}`)).codes).toEqual([]);
});

test("a column called round can be selected by", async () => {
  const rows = [8, 9, 10].map((round) => ({ model: "a", round, predicted: 10 + round, observed: 10 }));
  expect((await printed("score", fileOf(rows), "--from=9")).rows[0].ae_point).toBe(9.5);
});

test("logarithms of two bases are different scales, and a replaced scale keeps its name beside a further one", () => {
  warnings();
  const tens = errorsOf(transform_forecasts(withErrors({ b: [2] }), { fun: Math.log10 }));
  expect(codesOf(onLogs({ a: [1] }).concat(tens))).toEqual(["different_scales"]);
  const logs = transform_forecasts(withErrors({ a: [1] }), { append: false });
  expect(transform_forecasts(logs, { fun: Math.sqrt }).array("scale")).toEqual(["log", "sqrt log"]);
});
