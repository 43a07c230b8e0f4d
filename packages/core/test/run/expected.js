// The scores, problems and leaderboard of the simulated hub, from the definitions and with no code of forescore's.
import { keyOf } from "#support/outputs";
import { CROSSED, FORECASTS, LABELS } from "#support/simulated-hub";

/** The metric that ranks each output type. */
export const RANKED_BY = {
  quantile: "wis",
  median: "ae_point",
  pmf: "rps",
  cdf: "crps",
  sample: "crps",
  joint: "energy_score",
};
export const BOARD_KEYS = ["output_type", "target", "scale", "dimensions", "model"];

const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;

function groups(rows, key) {
  const found = new Map();
  for (const row of rows) found.set(key(row), [...(found.get(key(row)) ?? []), row]);
  return [...found.values()];
}

/** E|X - y| - E|X - X'| / 2 of vectors, which in one dimension is the CRPS. */
function energy(y, draws) {
  const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
  return mean(draws.map((x) => distance(x, y))) - mean(draws.flatMap((a) => draws.map((b) => distance(a, b)))) / 2;
}

const RULES = {
  quantile: (y, pairs) => mean(pairs.map(([level, q]) => 2 * (Number(y <= q) - level) * (q - y))),
  median: (y, [[, x]]) => Math.abs(y - x),
  pmf: (y, pairs) =>
    sum(pairs.map((_, k) => (sum(pairs.slice(0, k + 1).map(([, p]) => p)) - Number(LABELS.indexOf(y) <= k)) ** 2)),
  cdf: (y, pairs) => {
    const errors = pairs.map(([x, p]) => (p - Number(y <= x)) ** 2);
    return sum(pairs.slice(1).map(([x], k) => ((x - pairs[k][0]) * (errors[k] + errors[k + 1])) / 2));
  },
  sample: (y, pairs) =>
    energy(
      [y],
      pairs.map(([, x]) => [x]),
    ),
};

export const isTransformable = (type) => type !== "pmf" && type !== "cdf";

const onLogScale = (forecast) => ({
  ...forecast,
  scale: "log",
  observed: Math.log(forecast.observed + 1),
  predictions: forecast.predictions.map(([id, x]) => [id, Math.log(x + 1)]),
});

const jointKeys = ({ model_id, reference_date, target, location }) => ({
  output_type: "joint",
  model: model_id,
  reference_date,
  target,
  location,
});

/** The ranking metric of each forecast that has an observation. */
export function expectedScores(log) {
  const natural = FORECASTS.filter(({ observed }) => observed !== null).map((one) => ({ ...one, scale: "natural" }));
  const all = [...natural, ...natural.filter(({ type }) => log && isTransformable(type)).map(onLogScale)];
  const single = all.map(({ keys: { model_id, ...keys }, type, scale, observed, predictions }) => ({
    output_type: type,
    model: model_id,
    ...keys,
    scale,
    [RANKED_BY[type]]: RULES[type](observed, predictions),
  }));
  const samples = all.filter(({ type }) => type === "sample");
  const joint = groups(samples, ({ keys, scale }) => JSON.stringify([jointKeys(keys), scale])).map((parts) => {
    const draws = parts[0].predictions.map((_, k) => parts.map(({ predictions }) => predictions[k][1]));
    const observed = parts.map((part) => part.observed);
    const { keys, scale } = parts[0];
    return { ...jointKeys(keys), scale, dimensions: parts.length, energy_score: energy(observed, draws) };
  });
  return [...single, ...joint];
}

/** A crossing is listed on each scale, and a missing observation once. */
export function expectedProblems(log) {
  const unobserved = FORECASTS.filter(({ observed }) => observed === null);
  const crossing = { ...CROSSED, target_end_date: CROSSED.reference_date, problem: "crossing_quantiles" };
  return [
    ...unobserved.map(({ keys, type }) => ({ ...keys, output_type: type, problem: "no_observation" })),
    ...unobserved
      .filter(({ type }) => type === "sample")
      .map(({ keys }) => ({ ...jointKeys(keys), problem: "partly_observed" })),
    ...(log ? ["natural", "log"] : ["natural"]).map((scale) => ({ ...crossing, output_type: "quantile", scale })),
  ];
}

/** Each model's count, mean score, and geometric mean of ratios on shared cases, scaled by the baseline's. */
export function expectedBoard(log, baseline) {
  const task = (row) => keyOf(row, ["reference_date", "horizon", "location"]);
  return groups(expectedScores(log), (row) => keyOf(row, BOARD_KEYS.slice(0, -1))).flatMap((group) => {
    const metric = RANKED_BY[group[0].output_type];
    const models = groups(group, (row) => row.model);
    const shared = (own, other) =>
      sum(own.filter((row) => other.map(task).includes(task(row))).map((row) => row[metric]));
    const skill = (own) => Math.exp(mean(models.map((other) => Math.log(shared(own, other) / shared(other, own)))));
    return models.map((own) => ({
      ...Object.fromEntries(BOARD_KEYS.map((name) => [name, own[0][name]])),
      count: own.length,
      [metric]: mean(own.map((row) => row[metric])),
      [`${metric}_scaled_relative_skill`]: skill(own) / skill(models.find(([{ model }]) => model === baseline)),
    }));
  });
}
