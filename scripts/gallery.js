// Draws the figures of docs/gallery.md from the simulated example: node scripts/gallery.js [folder]
import { join } from "node:path";
import * as forescore from "forescore";
import { save_plot } from "forescore/node";
import * as plot from "forescore/plot";

const [folder = "docs/figures"] = process.argv.slice(2);
const [forecast, binary] = ["quantile", "binary"].map((name) => forescore.example_data(name));
const by = ["model", "target_type"];
const scores = forescore.score(forecast);
const summary = forescore.summarise_scores(scores, { by });
const coverage = forescore.get_coverage(forecast);
const deaths = forecast.filter((d) => d.target_type === "Deaths");
const some = forecast.filter(
  (d) => d.location === "AV" && d.target_type === "Deaths" && (d.model === null || d.horizon === 2),
);

const figures = {
  counts: plot.plot_forecast_counts(forescore.get_forecast_counts(forecast, { by: [...by, "forecast_date"] })),
  predictions: plot.plot_predictions(some),
  "score-table": plot.plot_score_table(summary),
  heatmap: plot.plot_heatmap(forescore.summarise_scores(scores, { by: [...by, "location"] }), { metric: "bias" }),
  wis: plot.plot_wis(summary, { title: "Where four simulated models lose" }),
  correlations: plot.plot_correlations(forescore.get_correlations(scores)),
  pairwise: plot.plot_pairwise_comparison(forescore.pairwise_comparison(scores, { by })),
  leaderboard: plot.plot_leaderboard(forescore.get_skill_intervals(scores, { by, baseline: "baseline" })),
  ranks: plot.plot_ranks(forescore.add_ranks(scores), { facet: "target_type" }),
  importance: plot.plot_model_importance(forescore.get_model_importance(forecast, { by: "target_type" })),
  pit: plot.plot_pit(forescore.get_pit_histogram(forecast, { bins: 10 })),
  "interval-coverage": plot.plot_interval_coverage(coverage),
  "quantile-coverage": plot.plot_quantile_coverage(coverage),
  discrimination: plot.plot_discrimination(binary),
  reliability: plot.plot_reliability(forescore.get_reliability(binary)),
  murphy: plot.plot_murphy(forescore.get_murphy_curves(binary)),
  roc: plot.plot_roc(forescore.get_roc(forescore.as_forecast_binary(deaths, { thresholds: 200 }))),
  decomposition: plot.plot_decomposition(forescore.decompose_scores(forecast, { by })),
  distances: plot.plot_forecast_distances(forescore.get_forecast_distances(forecast, { by: "target_type" })),
  revisions: plot.plot_forecast_distances(
    forescore.get_forecast_distances(forecast, { between: "rounds", by: ["target_type", "forecast_date"] }),
  ),
};
for (const [name, figure] of Object.entries(figures)) await save_plot(figure, join(folder, `${name}.svg`));
