// The scoring surface in the Ecological Forecasting Initiative's guide to evaluation: the CRPS of normal forecasts.
import { crps_norm } from "forescore";

const observed = 8;
const means = [4, 5, 6, 7, 8, 9, 10, 11, 12];
const cells = (values, digits) => Array.from(values, (value) => value.toFixed(digits).padStart(7)).join("");

console.log(`CRPS of a normal forecast when ${observed} is observed:`);
console.log(`sd \\ mean${cells(means, 0)}`);
for (const sd of [10, 8, 6, 5, 4, 3, 2, 1, 0.5, 0.1])
  console.log(String(sd).padEnd(9) + cells(crps_norm(observed, { mean: means, sd }), 2));

const sds = Array.from({ length: 10000 }, (_, i) => (i + 1) / 1000);
console.log("\nThe best sd, on a grid of step 0.001, for a forecast that is off by b:");
console.log("      b     sd sd / b  guide  exact, 1 / sqrt(ln 2)");
for (const bias of [1, 2, 3, 4]) {
  const scores = crps_norm(observed, { mean: observed + bias, sd: sds });
  const best = sds[scores.indexOf(Math.min(...scores))];
  console.log(cells([bias], 0) + cells([best, best / bias], 3) + cells([1.2], 1) + cells([1 / Math.sqrt(Math.LN2)], 3));
}
