// Simulated forecasts that are calibrated: the observation comes from the distribution that each one states.
import { createRandom } from "@forescore/metrics/kernels";
import { draws, quantiles } from "./forecasts.js";

const HUB_LEVELS = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];

export function poissonQuantile(mean, level) {
  let [count, mass] = [0, Math.exp(-mean)];
  for (let total = mass; total < level; total += mass) mass *= mean / ++count;
  return count;
}

/** Ensembles of `size` members. `quantileOf` turns a uniform number into a draw. */
export function ensembles(model, size, count, quantileOf = (p) => -Math.log(1 - p)) {
  const random = createRandom(size);
  const draw = () => quantileOf(random());
  return Array.from({ length: count }, (_, id) =>
    draws({ model, id }, Array.from({ length: size }, draw), draw()),
  ).flat();
}

/**
 * Poisson forecasts at the hubs' 23 levels, with means from half of `mean` to twice it. The observations' own levels are
 * spread evenly, by the golden ratio from a seeded start, so that few forecasts show the bars with little noise.
 */
export function countQuantiles(model, mean, count) {
  const start = createRandom(1)();
  return Array.from({ length: count }, (_, id) => {
    const own = mean * 2 ** ((2 * id) / count - 1);
    const observed = poissonQuantile(own, (start + id * 0.6180339887498949) % 1);
    const values = HUB_LEVELS.map((level) => poissonQuantile(own, level));
    return quantiles({ model, id }, { levels: HUB_LEVELS, values, observed });
  }).flat();
}
