// The two examples of Unger (1985), "A method to estimate the continuous ranked probability score".
import { crps, crps_cdf, crps_components, expected_crps_cdf, expected_rps_cdf, rps_cdf } from "forescore";

// His Table 2: how often 12 hours of autumn rain at Norfolk, Virginia, reach each amount (Jorgensen et al. 1969).
const thresholds = [0, 0.1, 2.4, 6.2, 12.6, 25.3, 38, 50.7];
const below = [1, 0.17, 0.09, 0.06, 0.03, 0.01, 0.01, 0].map((exceeding) => 1 - exceeding);
const published = {
  rps: [0.04, 0.7, 1.52, 2.4, 3.34, 4.32, 5.3, 6.3],
  crps: [0.09, 0.88, 3.38, 7.87, 16.84, 29.29, 41.74, 48.08],
};

const cell = (value, digits) => value.toFixed(digits).padStart(9);
console.log("Scores of the climatological forecast, by the rain that falls:");
console.log("rain (mm)         RPS    paper     CRPS    paper");
for (const [i, from] of thresholds.entries()) {
  const y = from + 0.05;
  const interval = i + 1 < thresholds.length ? `${from} to ${thresholds[i + 1]}` : `over ${from}`;
  const ranked = cell(rps_cdf(y, below, thresholds), 3) + cell(published.rps[i], 2);
  console.log(interval.padEnd(12) + ranked + cell(crps_cdf(y, below, thresholds), 3) + cell(published.crps[i], 2));
}
console.log(
  `expected    ${cell(expected_rps_cdf(below, thresholds), 3)}         ${cell(expected_crps_cdf(below, thresholds), 3)}`,
);

const forecast = { mean: 10, sd: 2 };
const parts = crps_components(13, "normal", forecast);
console.log("\nA normal forecast of 10 °C with sd 2, when 13 °C is observed. The paper's values are rough sums.");
console.log(`CRPS ${crps(13, "normal", forecast).toFixed(5)} (paper 1.97)`);
console.log(
  `  = uncertainty ${parts.uncertainty.toFixed(5)} + absolute error ${parts.absolute_error} - anticipated ${parts.anticipated.toFixed(5)}`,
);
console.log(`Expected CRPS ${parts.expected.toFixed(5)} (paper 1.14)`);
