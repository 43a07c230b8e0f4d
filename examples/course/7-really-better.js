// Lesson 7. Is a model really better, and why?
import {
  decompose_scores,
  get_murphy_curves,
  get_reliability,
  get_skill_intervals,
  model_confidence_set,
  pairwise_comparison,
  score,
} from "forescore";
import { plot_leaderboard, plot_murphy, plot_reliability } from "forescore/plot";
import { loadForecasts, save, show } from "./setup.js";

const { forecast, baseline } = await loadForecasts();
const deaths = forecast.filter((d) => d.target_type === "Deaths");
const scores = score(deaths, { metrics: "wis" });

// Is A better than B? Wilcoxon's test takes every forecast as independent evidence, but forecasts made on one date err
// together. The jackknife test counts dates, and allows for the overlap between neighbouring ones.
const pairs = (options) => pairwise_comparison(scores, options).select("model", "compare_against", "pval");
const both = pairs({ test: "wilcoxon" })
  .rename({ pval: "wilcoxon" })
  .assign(pairs({ test: "jackknife" }).select({ pval: "jackknife" }));
show(
  "P-values",
  both.filter((d) => d.model < d.compare_against),
);

// By how much? Leaving out each date in turn gives an interval. It assumes that the dates at hand are like those to
// come, and with so few it is wide.
const intervals = get_skill_intervals(scores, { baseline });
show("Relative skill with 95% intervals", intervals);
await save(plot_leaderboard(intervals), "7-leaderboard");

// Which models could be the best? The set holds those that no other beats, and allows for making many tests.
show("The model confidence set", model_confidence_set(scores, { method: "pairwise" }));

// Why? A mean score is miscalibration - discrimination + uncertainty. Recalibrating a model could remove the first; the
// second needs better information; the third belongs to the targets.
show("The parts of the mean quantile score", decompose_scores(deaths));
await save(plot_reliability(get_reliability(deaths)), "7-reliability");

// For whom? Each threshold stands for a user who acts if deaths will pass it. Where curves cross, users disagree.
await save(plot_murphy(get_murphy_curves(deaths)), "7-murphy");

// Try it: do the same for cases. Can any two models be told apart?
