import * as core from "@forescore/core";
import * as plot from "@forescore/core/plot/index";

const plots = { ...plot };

/** A function for each plot that draws it from the simulated example, with its models renamed by `rename`. */
export function everyPlot(rename = (model) => [model], options = {}) {
  const renamed = (name) =>
    core
      .example_data(name)
      .filter((d) => d.target_type === "Deaths" && d.location === "AV" && d.horizon === 1)
      .objects()
      .flatMap((row) => rename(row.model).map((model) => ({ ...row, model })));
  const [forecast, binary] = ["quantile", "binary"].map((name) => core.as_forecast(renamed(name)));
  const scores = core.score(forecast);
  const summary = core.summarise_scores(scores);
  const quiet = { on_problem: "ignore" };
  const tables = {
    plot_forecast_counts: () => core.get_forecast_counts(forecast, { by: ["model", "forecast_date"] }),
    plot_predictions: () => forecast,
    plot_score_table: () => summary,
    plot_heatmap: () => core.summarise_scores(scores, { by: ["model", "forecast_date"] }),
    plot_wis: () => summary,
    plot_correlations: () => core.get_correlations(scores),
    plot_pairwise_comparison: () => core.pairwise_comparison(scores, { test: "none" }),
    plot_ranks: () => core.add_ranks(scores, quiet),
    plot_model_importance: () => core.get_model_importance(forecast, quiet),
    plot_pit: () => core.get_pit_histogram(forecast),
    plot_interval_coverage: () => core.get_coverage(forecast),
    plot_quantile_coverage: () => core.get_coverage(forecast),
    plot_discrimination: () => binary,
    plot_leaderboard: () => core.get_skill_intervals(scores, { replicates: 50, ...quiet }),
    plot_reliability: () => core.get_reliability(binary, { replicates: 20 }),
    plot_murphy: () => core.get_murphy_curves(binary),
    plot_roc: () => core.get_roc(binary),
    plot_decomposition: () => core.decompose_scores(binary),
    plot_forecast_distances: () => core.get_forecast_distances(binary),
  };
  return Object.entries(tables).map(([name, table]) => [name, () => plots[name](table(), options)]);
}
