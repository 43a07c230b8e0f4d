/** Options that keep a test's expected problems off the console. */
export const quiet = { on_problem: "ignore" };

/** Rows of one quantile forecast. The default has WIS 5 and bias -0.5. */
export const quantiles = (keys = {}, { levels = [0.25, 0.5, 0.75], values = [10, 20, 30], observed = 25 } = {}) =>
  levels.map((quantile_level, i) => ({ model: "A", ...keys, quantile_level, predicted: values[i], observed }));

/** Rows of one sample forecast. */
export const draws = (keys, values, observed) =>
  values.map((predicted, i) => ({ model: "A", ...keys, sample_id: i + 1, predicted, observed }));

/** Rows of one forecast of categories, from an object of label to probability. */
export const categories = (keys, probabilities, observed) =>
  Object.entries(probabilities).map(([predicted_label, predicted]) => ({
    model: "A",
    ...keys,
    predicted_label,
    predicted,
    observed,
  }));

/** Rows of scores, from an object of model to its WIS at targets 0, 1, and so on. null leaves a target out. */
export const wisRows = (byModel, keys = {}) =>
  Object.entries(byModel).flatMap(([model, values]) =>
    values.flatMap((wis, target) => (wis === null ? [] : [{ model, ...keys, target, wis }])),
  );

/** The error that a call throws. */
export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Expected the call to throw.");
}

/** Scores of two models in twelve rounds, which `dateOf` names from their numbers. */
export const twelveRounds = (dateOf, sign = 1) =>
  wisRows({ A: [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8], B: [2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5] }).map((row) => ({
    ...row,
    wis: sign * row.wis,
    round_id: dateOf(row.target + 1),
  }));
