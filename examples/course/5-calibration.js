// Lesson 5. Calibration: do things happen as often as the forecasts say?
import { as_forecast, get_coverage, get_pit_histogram, score, summarise_scores } from "forescore";
import { plot_interval_coverage, plot_pit, plot_quantile_coverage } from "forescore/plot";
import { loadForecasts, normals, save, show } from "./setup.js";

const { forecast } = await loadForecasts();

// First, four simulated forecasters of standard normal observations, to learn what each fault looks like.
const FORECASTERS = { right: [0, 1], biased: [0.5, 1], "too wide": [0, 2], "too narrow": [0, 0.5] };
const rows = normals(2000, 1).flatMap((observed, id) =>
  Object.entries(FORECASTERS).map(([model, [mean, sd]]) => ({ model, id, observed, mean, sd })),
);
const simulated = as_forecast(rows, { family: "norm", parameters: { mean: "mean", sd: "sd" } });
const metrics = ["crps", "bias", "interval_coverage_50", "interval_coverage_90"];
show("Simulated forecasters", summarise_scores(score(simulated, { metrics }), { digits: 2 }));

// The PIT is the probability that a forecast gave to values up to the observation. If the forecasts are right, it is
// uniform. Too wide gives a hump, too narrow a U, and bias a slope.
await save(plot_pit(get_pit_histogram(simulated)), "5-simulated-pit");

// Interval coverage shows a wrong width. Quantile coverage also shows the direction of a bias.
await save(plot_interval_coverage(get_coverage(simulated)), "5-simulated-intervals");
await save(plot_quantile_coverage(get_coverage(simulated)), "5-simulated-quantiles");

// Now the epidemic forecasts. The grey band is where independent, calibrated forecasts would mostly lie. These are not
// independent, so chance alone can carry them somewhat further.
const by = ["model", "target_type"];
await save(plot_pit(get_pit_histogram(forecast, { by, bins: 10 })), "5-pit");
await save(plot_interval_coverage(get_coverage(forecast, { by })), "5-intervals");

// Try it: which of the four simulated forecasters does each model resemble, for cases and for deaths?
