// A forecast of each type, made from two numbers: `y`, a whole number from 0 to 99 that sets the outcome, and `miss`, from
// 0 to 8, which says how poor the forecast is. Every `metric` below rises with `miss`, so a test knows the better forecast.

const LABELS = ["low", "mid", "high"];
const VARIANTS = ["alpha", "beta", "gamma"];
const DRAWS = [1, 2, 3];

const oneNumber = (y) => [{ observed: y }];
const oneLabel = (y) => [{ observed: LABELS[y % 3] }];
const eachVariant = (y) => VARIANTS.map((variant, d) => ({ variant, observed: y + d }));

/** The chance that is given to what did not happen. An infinite miss gives it everything. */
const wrongChance = (miss) => Math.min(miss / 10, 1);

const labelRows = ({ observed }, miss) =>
  LABELS.map((label) => ({
    predicted_label: label,
    predicted: label === observed ? 1 - wrongChance(miss) : wrongChance(miss) / 2,
  }));

/**
 * `outcomes` gives the rows of a table of observations, and `predict` the rows that forecast one of them. `extremes` are the
 * misses that score 0 and infinity, where the type has such forecasts. No options name the type, which is always inferred.
 */
export const TYPES = [
  {
    name: "point",
    metric: "ae_point",
    extremes: [0, Infinity],
    outcomes: oneNumber,
    predict: ({ observed }, miss) => [{ predicted: observed + miss / 8 }],
  },
  {
    name: "binary",
    metric: "log_score",
    extremes: [0, Infinity],
    outcomes: (y) => [{ observed: y % 2 }],
    predict: ({ observed }, miss) => [{ predicted: Math.abs(observed - wrongChance(miss)) }],
  },
  {
    name: "quantile",
    metric: "wis",
    extremes: [0, Infinity],
    outcomes: oneNumber,
    predict: ({ observed }, miss) =>
      [0.05, 0.25, 0.5, 0.75, 0.95].map((level) => ({ quantile_level: level, predicted: observed + miss * level })),
  },
  {
    name: "sample",
    metric: "crps",
    extremes: [0, Infinity],
    outcomes: oneNumber,
    predict: ({ observed }, miss) => DRAWS.map((id) => ({ sample_id: id, predicted: observed + miss * id })),
  },
  { name: "nominal", metric: "log_score", extremes: [0, Infinity], outcomes: oneLabel, predict: labelRows },
  {
    name: "ordinal",
    options: { levels: LABELS },
    metric: "log_score",
    extremes: [0, Infinity],
    outcomes: oneLabel,
    predict: labelRows,
  },
  {
    name: "cdf",
    metric: "rps",
    extremes: [0],
    outcomes: oneNumber,
    predict: ({ observed }, miss) =>
      [-1, 2, 5, 30, 100].map((threshold) => ({
        threshold,
        predicted: threshold < observed ? miss / 20 : 1 - miss / 20,
      })),
  },
  {
    name: "distribution",
    metric: "crps",
    extremes: [0],
    outcomes: oneNumber,
    predict: ({ observed }, miss) => [
      { family: "normal", parameter: "mean", predicted: observed + miss },
      { family: "normal", parameter: "sd", predicted: miss },
    ],
  },
  {
    name: "multivariate_sample",
    options: { joint_across: "variant" },
    metric: "energy_score",
    extremes: [0, Infinity],
    outcomes: eachVariant,
    predict: ({ observed }, miss) => DRAWS.map((id) => ({ sample_id: id, predicted: observed + miss * id })),
  },
  {
    name: "multivariate_point",
    options: { joint_across: "variant" },
    metric: "variogram_score",
    extremes: [0, Infinity],
    outcomes: eachVariant,
    predict: ({ variant, observed }, miss) => [{ predicted: variant === "gamma" ? observed + miss : observed }],
  },
];

export const typesNamed = (...names) => TYPES.filter(({ name }) => names.includes(name));

/** The rows of one forecast, with its observation. */
export const forecastRows = (type, keys, y, miss) =>
  type.outcomes(y).flatMap((outcome) => type.predict(outcome, miss).map((row) => ({ ...keys, ...outcome, ...row })));

/** The options of a library call on forecasts of a type. */
export const optionsOf = (type) => ({ ...type.options, on_problem: "ignore" });

/** The same options as flags. */
export const flagsOf = (type) =>
  Object.entries(type.options ?? {}).flatMap(([name, value]) => [`--${name.replace("_", "-")}`, `${value}`]);
