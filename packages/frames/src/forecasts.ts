// What `core` uses of forecast types, joins and hub layouts. None of it is public.

export { type AsForecast, asType, toForecast } from "./forecast/as-forecast.js";
export { predictionsAt } from "./forecast/blocks.js";
export { type Conversions, quantileLevels, rebuild } from "./forecast/convert.js";
export { describe, FORECAST_OPTIONS, type ForecastOptions } from "./forecast/describe.js";
export { createForecast, Forecast, type ForecastAnnotations, packOf } from "./forecast/forecast.js";
export type { Block, ForecastTypeName, Label } from "./forecast/forecast-type.js";
export { get_forecast_type } from "./forecast/inspect.js";
export { type OutputType, rowsByOutputType } from "./forecast/long-table.js";
export { NO_OBSERVATION } from "./forecast/observations.js";
export { type Described, type EarlierProblem, nameClash, type Packed, pack } from "./forecast/pack.js";
export { isEnsemble } from "./forecast/parameter-columns.js";
export { modelColumn, nameRoles, RESULT_COLUMNS } from "./forecast/roles.js";
export { ForecastRows, OMITTED } from "./forecast/rows.js";
export type { CategoryBlock } from "./forecast/types/categories.js";
export type { CdfBlock } from "./forecast/types/cdf.js";
export { type DistributionBlock, namesAt } from "./forecast/types/distribution.js";
export { type BlockOf, forecastType } from "./forecast/types/index.js";
export type { JointBlock } from "./forecast/types/multivariate.js";
export { levelIndex, type QuantileBlock, roundLevel } from "./forecast/types/quantile.js";
export { type HubFile, ROUND_COLUMNS, type TargetRules } from "./hub/layout.js";
export { OUTPUT_NAMES, type OutputName } from "./hub/output-names.js";
export type { Lookup, Part } from "./hub/parts.js";
export { hubProblemFrame, hubProblems, hubProblemTable, problemsFromFrame, unreadable } from "./hub/problems.js";
export {
  findRepeats,
  joinProblems,
  type LevelSet,
  levelProblems,
  levelSetsOf,
  refuseUnnamedTarget,
  stackedPlaces,
} from "./hub/review.js";
export { inRounds, keepKeys, readSelection, requireKnown } from "./hub/selection.js";
export { checkSubmission } from "./hub/submission.js";
export { join_observations } from "./join/join-observations.js";
export { explainMismatch, type KeyValues, keyValuesOfPieces, mergeKeyValues } from "./join/mismatch.js";
