import { readFileSync } from "node:fs";
import {
  as_forecast,
  as_forecast_quantile,
  filter_scores,
  get_forecast_counts,
  get_problems,
  impute_missing_scores,
  pairwise_comparison,
  parse_csv,
  score,
  summarise_scores,
  transform_forecasts,
} from "@forescore/core";
import { expect } from "vitest";
import { expectClose } from "#support/close";
import { quiet } from "#support/forecasts";
import { shared, sharedTest } from "#support/needs";
import { expectReference, referenceRows } from "#support/reference";

const data = (name) => parse_csv(readFileSync(shared("data", "covid-example", `${name}.csv`)));
const summary = (scores, by = ["model", "target_type"]) => summarise_scores(scores, { by, ...quiet });
const file = (name) => `covid-example/${name}.csv`;

/** R subtracts two equal scores of about 20,000 in one row and gets -3.6e-12. An overprediction is never negative. */
function clearNegativeOverprediction(rows) {
  for (const row of rows) if (row.overprediction === "-3.637978807091713e-12") row.overprediction = "0";
}

const baseline = "EuroCOVIDhub-baseline";

for (const name of ["point", "binary", "quantile", "sample_continuous", "sample_discrete", "nominal", "ordinal"]) {
  sharedTest(`${name} scores and their summary match scoringutils`, () => {
    const scores = score(data(name), { ...quiet, levels: name === "ordinal" ? ["low", "medium", "high"] : undefined });
    expectReference(scores, file(`${name}-scores`), { correct: clearNegativeOverprediction });
    expectReference(summary(scores), file(`${name}-summary`));
  });
}

for (const [name, source] of [
  ["multivariate_sample", "sample_continuous"],
  ["multivariate_point", "point"],
]) {
  sharedTest(`${name} scores match scoringutils`, () => {
    const forecast = as_forecast(data(source), { joint_across: ["location", "location_name"], ...quiet });
    expect(forecast.type).toBe(name);
    expectReference(score(forecast, quiet), file(`${name}-scores`));
  });
}

sharedTest("rows with an observation and no forecast are no problem", () => {
  for (const name of ["quantile", "point", "binary", "nominal"])
    expect(get_problems(score(data(name))).numRows()).toBe(0);
});

sharedTest("forecast counts match, zeros included", () => {
  const by = ["model", "target_type", "forecast_date"];
  expectReference(get_forecast_counts(data("quantile"), { by }), file("quantile-counts"), { keys: by });
});

sharedTest("scores on the log scale match", () => {
  const clamped = transform_forecasts(data("quantile"), { fun: (x) => Math.max(x, 0), append: false });
  expectReference(summary(score(transform_forecasts(clamped, { offset: 1 }))), file("quantile-log-summary"));
});

sharedTest("samples converted to quantiles match", () => {
  const forecast = as_forecast_quantile(data("sample_continuous"), { quantile_levels: [0.05, 0.25, 0.5, 0.75, 0.95] });
  expectReference(summary(score(forecast)), file("sample_continuous-as-quantile-summary"));
});

sharedTest("filtered and imputed scores match", () => {
  const scores = score(data("quantile"));
  expectReference(summary(filter_scores(scores), "model"), file("quantile-intersection-summary"));
  for (const [name, strategy] of [
    ["mean", "mean"],
    ["baseline", { model: baseline }],
  ]) {
    expectReference(
      summary(impute_missing_scores(scores, { strategy }), "model"),
      file(`quantile-imputed-${name}-summary`),
    );
  }
});

for (const [name, options] of [
  ["quantile-pairwise", { by: ["target_type"], baseline }],
  ["quantile-pairwise-by-location", { by: ["target_type", "location"] }],
]) {
  const keys = ["model", ...options.by, "compare_against"];

  // Ties in the last digit move ranks, so p-values are compared from the reference's own scores.
  sharedTest(`${name} matches from the reference scores, p-values included`, () => {
    const scores = parse_csv(readFileSync(shared("reference", file("quantile-scores"))));
    const result = pairwise_comparison(scores, options);
    expectReference(result, file(name), { keys });
    const found = new Map(result.objects().map((row) => [keys.map((key) => row[key]).join(), row.pval]));
    for (const row of referenceRows(file(name)))
      expectClose(found.get(keys.map((key) => row[key]).join()) / row.pval, 1);
  });

  sharedTest(`${name} matches from our scores`, () => {
    expectReference(pairwise_comparison(score(data("quantile")), options), file(name), {
      keys,
      skip: ["pval", "adj_pval"],
    });
  });
}
