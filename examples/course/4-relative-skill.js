// Lesson 4. Missing forecasts, and relative skill.
import { add_relative_skill, filter_scores, pairwise_comparison, score, summarise_scores } from "forescore";
import { plot_pairwise_comparison } from "forescore/plot";
import { loadForecasts, save, show } from "./setup.js";

const { forecast, baseline } = await loadForecasts();
const scores = score(forecast, { metrics: "wis" });

// A mean is fair only over the same targets. A model that skips large or hard ones looks better than it is.
show("Mean WIS over whatever each model forecast", summarise_scores(scores, { digits: 3 }).orderby("wis"));

// One remedy keeps the targets that all models forecast. It can throw most of the data away.
show("Mean WIS over shared targets", summarise_scores(filter_scores(scores), { digits: 3 }).orderby("wis"));

// Relative skill compares each two models on the targets that those two share, and averages a model's ratios.
// Scaled by a baseline, 0.8 means scores about 20% lower than the baseline's.
const skilled = add_relative_skill(scores, { by: "target_type", baseline });
const summary = summarise_scores(skilled, { by: ["model", "target_type"], digits: 3 });
show("Relative skill", summary.orderby("target_type", "wis_relative_skill"));
await save(plot_pairwise_comparison(pairwise_comparison(scores, { by: "target_type" })), "4-pairs");

// Try it: drop the best model's ten worst scores. How do its mean and its relative skill move?
