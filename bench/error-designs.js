// Simulated evaluations of five equally good models, whose errors are correlated within and across dates.
import { table } from "arquero";

const [MODELS, LOCATIONS] = [["a", "b", "c", "d", "e"], 20];

/**
 * How each design differs from the plain one. `has` says whether a model forecast on a date, `persistence` is the
 * autocorrelation of its shocks, and `size` multiplies all the errors of a date. `when` runs from 0 to 1 over the dates.
 * Model a is the baseline, and model b is the one whose interval, test and place in the set are counted.
 */
export const DESIGNS = {
  Plain: {},
  Gaps: { has: (_model, _when, uniform) => uniform() > 0.2 },
  "Late model": { has: (model, when) => model !== "b" || when > 0.5 },
  "Late baseline": { has: (model, when) => model !== "a" || when > 0.5 },
  "Short baseline": { has: (model, when) => model !== "a" || when > 0.8 },
  Autoregressive: { persistence: 0.5 },
  Wave: { size: (when) => 1 + 9 * Math.exp(-0.5 * ((when - 0.5) / 0.15) ** 2) },
};

/** A standard normal series in which each value is a sum of the last `horizon` shocks, as errors so far ahead are. */
function lastingErrors(normal, dates, horizon, persistence) {
  const shocks = [normal()];
  while (shocks.length < dates + horizon)
    shocks.push(persistence * shocks.at(-1) + Math.sqrt(1 - persistence ** 2) * normal());
  let variance = horizon;
  for (let lag = 1; lag < horizon; lag++) variance += 2 * (horizon - lag) * persistence ** lag;
  const sumFrom = (date) => shocks.slice(date, date + horizon).reduce((a, b) => a + b);
  return Array.from({ length: dates }, (_, date) => sumFrom(date) / Math.sqrt(variance));
}

/**
 * A model's error is the sum of three standard normal parts: one that all models share, one of its own that all the
 * locations of a date share, and one of its own alone. The score is the absolute error. The result makes a table of some
 * of the models, with the scores of model b multiplied by a factor.
 */
export function simulate({ normal, uniform }, { has, persistence = 0, size }, dates, horizon) {
  const shared = Array.from({ length: dates * LOCATIONS }, normal);
  const rows = [];
  for (const model of MODELS) {
    lastingErrors(normal, dates, horizon, persistence).forEach((lasting, round) => {
      const when = (round + 0.5) / dates;
      if (has && !has(model, when, uniform)) return;
      const scale = size?.(when) ?? 1;
      for (let location = 0; location < LOCATIONS; location++) {
        const error = scale * Math.abs(shared[round * LOCATIONS + location] + lasting + normal());
        rows.push({ model, round, location, error });
      }
    });
  }
  return (models = MODELS, factor = 1) => {
    const own = rows.filter(({ model }) => models.includes(model));
    return table({
      model: own.map(({ model }) => model),
      round: own.map(({ round }) => round),
      location: own.map(({ location }) => location),
      horizon: own.map(() => horizon),
      ae_point: own.map(({ model, error }) => (model === "b" ? factor * error : error)),
    });
  };
}
