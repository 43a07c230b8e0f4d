import { as_forecast, example_data } from "@forescore/core";

/** Quantile rows of one case, from an object of each model's values. `keys` are added to every row. */
export const quantileRows = (levels, models, keys = {}) =>
  Object.entries(models).flatMap(([model, values]) =>
    values.map((predicted, j) => ({ model, ...keys, quantile_level: levels[j], predicted })),
  );

/** A table of weights, from an object of each model's weight. */
export const weightRows = (weights) => Object.entries(weights).map(([model, weight]) => ({ model, weight }));

/** The simulated forecasts of cases one week ahead, as their own type. */
export function exampleMembers(name) {
  const rows = example_data(name).filter((d) => d.horizon === 1 && d.target_type === "Cases" && d.model !== null);
  return as_forecast(rows, {
    ...(name === "ordinal" && { levels: ["low", "medium", "high"] }),
    ...(name.startsWith("multivariate") && { joint_across: ["location", "location_name"] }),
  });
}
