// Lesson 2. Score the forecasts, and see where each model loses.
import { get_correlations, score, summarise_scores } from "forescore";
import { plot_correlations, plot_heatmap, plot_score_table, plot_wis } from "forescore/plot";
import { loadForecasts, save, show } from "./setup.js";

const { forecast } = await loadForecasts();

// Each forecast gets a row. The weighted interval score (WIS) is in the unit of the data, and lower is better.
const scores = score(forecast);

// Cases are far more than deaths, so a mean over both would be a mean over cases.
const by = ["model", "target_type"];
show("Mean scores", summarise_scores(scores, { by, metrics: ["wis", "bias", "interval_coverage_90"], digits: 3 }));
const summary = summarise_scores(scores, { by });
await save(plot_score_table(summary), "2-table");

// The WIS is the sum of three parts: the width of the intervals, and penalties for being too high and too low.
await save(plot_wis(summary), "2-wis-parts");

// Bias runs from -1 (all too low) to 1 (all too high). Errors in different places can cancel in its mean.
await save(plot_heatmap(summarise_scores(scores, { by: [...by, "location"] }), { metric: "bias" }), "2-bias");

// The WIS follows the error of the median closely, and coverage hardly at all: they answer different questions.
await save(plot_correlations(get_correlations(scores)), "2-correlations");

// Try it: summarise by horizon. How fast does the WIS grow?
