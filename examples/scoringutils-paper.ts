// The analysis of the COVID-19 example data in Bosse et al., "Evaluating Forecasts with scoringutils in R".
//
//   npx tsx examples/scoringutils-paper.ts
//
// It downloads the data once, prints the paper's tables, and writes its figures to output/paper.
import {
  as_forecast,
  get_correlations,
  get_coverage,
  get_duplicate_forecasts,
  get_forecast_counts,
  get_pit_histogram,
  pairwise_comparison,
  type ResultTable,
  type Scores,
  score,
  select_forecasts,
  summarise_scores,
  transform_forecasts,
} from "forescore";
import { load_covid_example, save_plot } from "forescore/node";
import {
  plot_correlations,
  plot_forecast_counts,
  plot_heatmap,
  plot_interval_coverage,
  plot_pairwise_comparison,
  plot_pit,
  plot_predictions,
  plot_quantile_coverage,
  plot_score_table,
  plot_wis,
} from "forescore/plot";

/** The one key of this data that the program reads from rows. The model's column has a type already. */
interface Keys {
  target_type: "Cases" | "Deaths";
}

const ENSEMBLE = "EuroCOVIDhub-ensemble";
const BASELINE = "EuroCOVIDhub-baseline";
const by = ["model", "target_type"];

const section = (title: string): void => console.log(`\n## ${title}\n`);
const figure = (name: string, plot: SVGSVGElement): Promise<void> => save_plot(plot, `output/paper/${name}.svg`);

section("The forecasts");
const data = await load_covid_example("quantile");
const forecast = as_forecast(data);
console.log(forecast.toString(2));

const counts = get_forecast_counts(forecast, { by: [...by, "forecast_date"] });
console.log(`Forecasts: ${counts.array("count").reduce((sum, count) => sum + count)}`);
await figure("counts", plot_forecast_counts(counts, { x: "forecast_date" }));

// Rows that hold only an observation have no model and no forecast date.
const oneRound = select_forecasts(forecast, {
  where: {
    model: [ENSEMBLE, null],
    forecast_date: ["2021-06-28", null],
    target_end_date: { above: "2021-05-22" },
  },
});
await figure("predictions", plot_predictions(oneRound));

section("Two rows that are entered twice");
console.log(get_duplicate_forecasts(data.concat(data.slice(1000, 1002))).select(...by, "quantile_level", "predicted"));

section("Mean scores");
const scores = score(forecast);
const summary: Scores<Keys> = summarise_scores(scores, { by });
for (const { model, target_type, wis, bias } of summary.orderby("target_type", "wis"))
  console.log(`${target_type}, ${model}: WIS ${wis.toFixed(2)}, bias ${bias.toFixed(3)}`);
await figure("wis-parts", plot_wis(summary));

section("Mean scores two weeks ahead");
const twoWeeks = select_forecasts(scores, { where: { horizon: 2 } });
const rounded = summarise_scores(twoWeeks, { by, digits: 2 });
console.log(rounded.select(...by, "wis", "overprediction", "underprediction", "dispersion", "ae_median"));
await figure("score-table", plot_score_table(rounded));

section("Mean scores of log(x + 1)");
// A few counts are negative, as they correct earlier reports. The paper sets them to 0.
const atLeastZero = forecast.derive({
  observed: "d => d.observed < 0 ? 0 : d.observed",
  predicted: "d => d.predicted < 0 ? 0 : d.predicted",
});
const logScores = score(transform_forecasts(atLeastZero, { offset: 1, append: false }));
for (const { model, target_type, wis } of summarise_scores(logScores, { by }).objects<Keys>())
  console.log(`${target_type}, ${model}: log WIS ${wis.toFixed(4)}`);

section("Correlations of the metrics with the WIS");
const correlations = get_correlations(scores);
for (const { metric, wis } of correlations) console.log(`${metric}: correlation ${wis.toFixed(4)}`);
await figure("correlations", plot_correlations(correlations));

section("Each model against the baseline");
const pairs: ResultTable<Keys> = pairwise_comparison(scores, { by: "target_type", baseline: BASELINE });
for (const pair of select_forecasts(pairs, { where: { compare_against: BASELINE, model: { not: BASELINE } } })) {
  const [ratio, skill] = [pair.mean_scores_ratio.toFixed(4), pair.wis_scaled_relative_skill.toFixed(4)];
  console.log(`${pair.target_type}, ${pair.model}: ratio ${ratio}, scaled skill ${skill}`);
}
await figure("pairwise", plot_pairwise_comparison(pairs));

section("Coverage of the 90% intervals");
const coverage: ResultTable<Keys> = get_coverage(forecast, { by });
for (const row of select_forecasts(coverage, { where: { quantile_level: 0.05 } }))
  console.log(`${row.target_type}, ${row.model}: coverage ${row.interval_coverage.toFixed(4)}`);
await figure("interval-coverage", plot_interval_coverage(coverage));
await figure("quantile-coverage", plot_quantile_coverage(coverage));

// The paper draws its heatmap of the bias and its PIT histograms from the forecasts that are given as samples.
const samples = as_forecast(await load_covid_example("sample_continuous"));
const bias = summarise_scores(score(samples, { metrics: "bias" }), { by: [...by, "location"] });
await figure("bias", plot_heatmap(bias, { x: "location", metric: "bias" }));
await figure("pit", plot_pit(get_pit_histogram(samples, { by })));
