// Holds the reference pages to the source: docs/functions.md and docs/problems.md.
import { readFileSync } from "node:fs";
import * as core from "@forescore/core";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { sourceCodes } from "#support/source-codes";
import { publicFunctions, referencePage, sourceProgram } from "../scripts/api-reference.js";

const read = (page) => readFileSync(new URL(`../docs/${page}`, import.meta.url), "utf8");

const program = sourceProgram();
const api = publicFunctions(program);

describe("docs/functions.md", () => {
  test("is what scripts/api-reference.js writes", () => {
    expect(read("functions.md")).toBe(referencePage(api));
  });

  test("every option has a doc comment", () => {
    const bare = api.functions.flatMap(({ names, options }) =>
      options.flatMap(({ name, text }) => (text ? [] : `${names[0]}: ${name}`)),
    );
    expect(bare).toEqual([]);
  });

  test("every function that gives a table has a @returns", () => {
    const bare = api.functions.filter(({ givesTable, returns }) => givesTable && !returns);
    expect(bare.map(({ names }) => names[0])).toEqual([]);
  });

  const [quantiles, samples, events] = ["quantile", "sample_continuous", "binary"].map((name) =>
    core.example_data(name).filter((d) => d.location === "AV" && d.target_type === "Deaths" && d.model !== null),
  );
  const scores = core.score(quantiles, { metrics: "wis" });
  const baseline = "baseline";
  const functions = { ...core };

  test.each([
    ["add_ranks", scores],
    ["add_relative_skill", scores, { baseline }],
    ["as_forecast_binary", samples, { thresholds: 100 }],
    ["as_forecast_cdf", samples, { thresholds: [100, 200] }],
    ["as_forecast_ordinal", samples, { thresholds: 100, levels: ["low", "high"] }],
    ["as_forecast_quantile", samples],
    ["as_forecast_sample", quantiles, { draws: 4 }],
    ["decompose_scores", events],
    ["ensemble_forecasts", quantiles],
    ["filter_models", scores, { min_share: 0.5 }],
    ["filter_scores", scores],
    ["get_coverage", samples],
    ["get_forecast_distances", quantiles],
    ["get_model_importance", quantiles],
    ["get_murphy_curves", events],
    ["get_pit_histogram", quantiles],
    ["get_reliability", quantiles, { replicates: 0 }],
    ["get_roc", events],
    ["get_skill_intervals", scores, { baseline }],
    ["impute_missing_scores", scores, { strategy: "mean" }],
    ["model_confidence_set", scores, { method: "pairwise" }],
    ["pairwise_comparison", scores, { baseline }],
    ["summarise_scores", scores],
    ["transform_forecasts", quantiles, { offset: 1 }],
  ])("the @returns of %s names each column that it adds", (name, input, options) => {
    const result = functions[name](input, { ...options, ...quiet });
    const { returns } = api.functions.find(({ names }) => names.includes(name));
    const added = result.columnNames((column) => !input.columnNames().includes(column));
    expect(added.filter((column) => !returns.includes(`\`${column.replace("wis", "<metric>")}\``))).toEqual([]);
  });
});

test("docs/problems.md has a row for each code of the source, and no other, in alphabetical order", () => {
  const listed = Array.from(read("problems.md").matchAll(/^\| `(\w+)` \|/gm), ([, code]) => code);
  expect(listed).toEqual(sourceCodes(program));
});
