// Lesson 6. Why a rule must be proper: otherwise it pays to report what you do not believe.
import { as_forecast, as_forecast_quantile, score, summarise_scores } from "forescore";
import { plot_score_table } from "forescore/plot";
import { normals, save, show } from "./setup.js";

console.log("Using simulated standard normal observations.");

// Every forecaster knows that the sd is 1, and each reports another.
const rows = normals(4000, 2).flatMap((observed, id) =>
  [0.25, 0.5, 0.75, 1, 1.5, 2, 4].map((sd) => ({ reported_sd: sd, id, observed, mean: 0, sd })),
);
const normal = as_forecast(rows, { family: "norm", parameters: { mean: "mean", sd: "sd" } });
const forecast = as_forecast_quantile(normal, { quantile_levels: [0.1, 0.25, 0.5, 0.75, 0.9] });

// Two rules that sound fair, beside the WIS. Lower is better for all three.
const metrics = {
  wis: "wis",
  misses: (observed, quantiles) => Number(observed < quantiles[0] || observed > quantiles.at(-1)),
  distance: (observed, quantiles) =>
    quantiles.reduce((total, q) => total + Math.abs(q - observed), 0) / quantiles.length,
};
const summary = summarise_scores(score(forecast, { metrics }), { by: "reported_sd", digits: 3 });
show("Mean scores by the sd that is reported", summary);
await save(plot_score_table(summary), "6-rules");

// Counting misses rewards the widest forecast, and the mean distance the narrowest. Only the WIS rewards the honest one.
console.log();
for (const name of Object.keys(metrics))
  console.log(`${name} is best at sd ${summary.orderby(name).get("reported_sd", 0)}`);

// Try it: summarise with the median in place of the mean. Is the honest forecaster still the best?
