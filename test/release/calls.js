// The calls whose result columns fixtures/columns.json holds.
import * as core from "@forescore/core";
import { read_hub, read_table, score_hub } from "@forescore/core/node/index";
import { expect } from "vitest";
import { forescore, scratch } from "#support/cli";
import { quiet } from "#support/forecasts";
import { writeSimulatedHub } from "#support/simulated-hub";
import { words } from "./surface.js";

const joint = { joint_across: ["location", "location_name"] };
const EXAMPLES = {
  quantile: {},
  point: {},
  binary: {},
  nominal: {},
  ordinal: { levels: ["low", "medium", "high"] },
  sample_continuous: {},
  sample_discrete: {},
  multivariate_sample: joint,
  multivariate_point: joint,
};

const data = (name = "quantile") => core.example_data(name);
const scores = () => core.score(data(), quiet);
const ranked = { by: "target_type", baseline: "baseline", ...quiet };
const resampled = { by: "target_type", replicates: 20, ...quiet };

function simulatedHub() {
  const path = scratch();
  writeSimulatedHub(path());
  return path;
}

const FUNCTIONS = {
  ...Object.fromEntries(
    Object.entries(EXAMPLES).flatMap(([name, options]) => [
      [`example_data ${name}`, () => data(name)],
      [`score ${name}`, () => core.score(data(name), { ...options, ...quiet })],
    ]),
  ),
  as_forecast: () => core.as_forecast(data(), quiet),
  as_forecast_quantile: () => core.as_forecast_quantile(data("sample_continuous"), quiet),
  as_forecast_point: () => core.as_forecast_point(data(), quiet),
  transform_forecasts: () => core.transform_forecasts(data(), { offset: 1, ...quiet }),
  get_forecast_counts: () => core.get_forecast_counts(data(), { by: ["model", "target_type"] }),
  get_problems: () => core.get_problems(core.score(data("point").objects().map(unobserveDeaths), quiet)),
  summarise_scores: () => core.summarise_scores(scores(), quiet),
  add_relative_skill: () => core.add_relative_skill(scores(), ranked),
  pairwise_comparison: () => core.pairwise_comparison(scores(), ranked),
  filter_scores: () => core.filter_scores(scores(), quiet),
  impute_missing_scores: () => core.impute_missing_scores(scores(), { strategy: "mean", ...quiet }),
  get_correlations: () => core.get_correlations(scores(), quiet),
  get_skill_intervals: () => core.get_skill_intervals(scores(), { baseline: "baseline", ...resampled }),
  model_confidence_set: () => core.model_confidence_set(scores(), resampled),
  get_coverage: () => core.get_coverage(data(), quiet),
  get_pit_histogram: () => core.get_pit_histogram(data(), quiet),
  decompose_scores: () => core.decompose_scores(data("binary"), quiet),
  get_reliability: () => core.get_reliability(data("binary"), { replicates: 20, ...quiet }),
  get_murphy_curves: () => core.get_murphy_curves(data("binary"), quiet),
  ...Object.fromEntries(
    words("quantile median pmf cdf sample joint problems").flatMap((type) => [
      [`read_hub ${type}`, async () => (await read_hub(simulatedHub()("hub"), quiet))[type]],
      [`score_hub ${type}`, async () => (await score_hub(simulatedHub()("hub"), quiet))[type]],
    ]),
  ),
  "problems.csv": async () => {
    const path = simulatedHub();
    await forescore(["score", path("hub"), "--out", path("scores")]);
    return read_table(path("scores/problems.csv"));
  },
};

function unobserveDeaths(row) {
  return row.target_type === "Deaths" ? { ...row, observed: null } : row;
}

/** FORECASTS stands for the quantile example, SCORES for its saved scores, and HUB for the simulated hub. */
const COMMANDS = [
  "score FORECASTS",
  "score FORECASTS --each",
  "score FORECASTS --baseline baseline --transform log --by target_type,horizon",
  "score FORECASTS --baseline baseline --intervals",
  "summarise SCORES --baseline baseline",
  "compare FORECASTS --baseline baseline",
  "compare SCORES --test diebold_mariano",
  "score HUB --baseline sim-base",
  "score HUB --each --transform log",
  "compare HUB",
  "check HUB",
];

async function headerOf(command) {
  const path = command.includes("HUB") ? simulatedHub() : scratch();
  const paths = { FORECASTS: path("example.csv"), SCORES: path("scores.csv"), HUB: path("hub") };
  if (!command.includes("HUB")) await forescore(["example", "--out", paths.FORECASTS]);
  if (command.includes("SCORES")) await forescore(["score", paths.FORECASTS, "--out", paths.SCORES]);
  const args = words(command).map((word) => paths[word] ?? word);
  const { status, stdout, stderr } = await forescore([...args, "--format", "csv"]);
  expect(status, stderr).toBe(args[0] === "check" ? 1 : 0);
  return stdout.slice(0, stdout.indexOf("\n")).split(",");
}

/** From the name of a call to a function that gives its columns. */
export const CALLS = Object.fromEntries([
  ...Object.entries(FUNCTIONS).map(([name, call]) => [name, async () => (await call()).columnNames()]),
  ...COMMANDS.map((command) => [`forescore ${command}`, () => headerOf(command)]),
]);
