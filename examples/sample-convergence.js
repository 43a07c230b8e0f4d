// Section 3.2 of Jordan, Krüger and Lerch (2019): the scores of simulated samples approach those of their source.
import { crps_norm, crps_sample, logs_norm, logs_sample } from "forescore";

const source = { mean: 2, sd: 3 };
const REPEATS = 500;

// Lehmer's generator and the Box-Muller transform, so that every run prints the same.
let state = 20190821;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const draw = () => source.mean + source.sd * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const sample = (size) => new Float64Array(size).map(draw);
const cells = (values, digits = 3) => values.map((value) => value.toFixed(digits).padStart(8)).join("");

console.log("10,000 simulated draws from a normal with mean 2 and sd 3. The paper used other random draws.");
console.log("       y    CRPS   paper   exact    LogS   paper   exact");
for (const [y, paperCrps, paperLogs] of [
  [0, 1.216, 2.29],
  [1, 0.833, 2.1],
  [2, 0.71, 2.04],
]) {
  const draws = sample(10000);
  const crps = cells([crps_sample(y, draws), paperCrps, crps_norm(y, source)]);
  console.log(
    cells([y], 0) + crps + cells([logs_sample(y, draws)]) + cells([paperLogs], 2) + cells([logs_norm(y, source)]),
  );
}

function band(scores) {
  const sorted = scores.toSorted();
  const mean = scores.reduce((total, score) => total + score) / REPEATS;
  return cells([mean, sorted[0.05 * REPEATS], sorted[0.95 * REPEATS - 1]]);
}

const samples = Array.from({ length: REPEATS }, () => sample(5000));
const observed = new Float64Array(REPEATS);
console.log(`\nIts Figure 2: the mean and the central 90% of ${REPEATS} repeats, when 0 is observed.`);
console.log("   draws    CRPS      5%     95%    LogS      5%     95%");
for (const size of [50, 200, 1000, 5000]) {
  const predicted = samples.map((draws) => draws.subarray(0, size));
  console.log(cells([size], 0) + band(crps_sample(observed, predicted)) + band(logs_sample(observed, predicted)));
}
console.log(`   exact${cells([crps_norm(0, source)]).padEnd(24)}${cells([logs_norm(0, source)])}`);
