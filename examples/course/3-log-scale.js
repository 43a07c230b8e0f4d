// Lesson 3. Why score on the log scale.
import { score, summarise_scores, transform_forecasts } from "forescore";
import { plot_heatmap, plot_wis } from "forescore/plot";
import { loadForecasts, save, show } from "./setup.js";

const { forecast } = await loadForecasts();

// On the natural scale, missing 100,000 by 10% costs a thousand times more than missing 100 by 10%. On the log scale
// both cost the same. Transform the forecasts and not their scores: the log of a proper score is not proper.
// Real counts can be negative after a revision, so they are raised to 0 first.
const scores = score(transform_forecasts(forecast, { fun: (x) => Math.log(Math.max(x, 0) + 1) }));

// On the natural scale, the largest targets decide the ranking alone. On the log scale, all have a say.
show("Mean WIS by target", summarise_scores(scores, { by: ["target_type"], metrics: "wis", digits: 3 }));
const cases = scores.filter((d) => d.target_type === "Cases");
await save(plot_heatmap(summarise_scores(cases, { by: ["model", "location"] })), "3-by-location");

// The log scale also charges more for being too low, as when a model misses the start of a wave.
await save(plot_wis(summarise_scores(scores, { by: ["model", "target_type"] })), "3-wis-parts");

// Try it: use Math.sqrt, which lies between the two. Does the order of the models change?
