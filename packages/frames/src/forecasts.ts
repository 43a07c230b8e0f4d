// What `core` uses of forecast types, joins and hub layouts. None of it is public.

export { ProblemList } from "./check/problem-list.js";
export { isModelId, MODEL_ID_RULE } from "./check/submission/file-name.js";
export { parseYaml } from "./check/yaml.js";
export { type AsForecast, asType } from "./forecast/as-forecast.js";
export { predictionsAt } from "./forecast/blocks.js";
export { type Conversion, type Conversions, quantileLevels, rebuild } from "./forecast/convert.js";
export { createForecast, Forecast, forecastOf } from "./forecast/forecast.js";
export type { Block } from "./forecast/forecast-type.js";
export { get_forecast_type } from "./forecast/inspect.js";
export { OUTPUT_TYPES, type OutputType, rowsByOutputType } from "./forecast/long-table.js";
export { commonObservation, NO_OBSERVATION } from "./forecast/observations.js";
export { FORECAST_OPTIONS, type ForecastOptions } from "./forecast/options.js";
export {
  forecastSchema,
  type InheritedProblem,
  keyColumns,
  nameClash,
  type Packed,
  pack,
  type SettledTable,
} from "./forecast/pack.js";
export { isEnsemble } from "./forecast/parameter-columns.js";
export { nameRoles, RESULT_COLUMNS, ROLES } from "./forecast/roles.js";
export { ForecastRows, OMITTED, SCORED } from "./forecast/rows.js";
export { differentObservations, observationsDiffer } from "./forecast/same-observations.js";
export { settleTable } from "./forecast/settle.js";
export { checkLevels } from "./forecast/settle-type.js";
export type { CategoryBlock } from "./forecast/types/categories.js";
export type { CdfBlock } from "./forecast/types/cdf.js";
export type { CompositionBlock } from "./forecast/types/composition.js";
export { type DistributionBlock, namesAt } from "./forecast/types/distribution.js";
export { type BlockOf, forecastType } from "./forecast/types/index.js";
export type { JointBlock } from "./forecast/types/multivariate.js";
export { matchRules } from "./forecast/types/orders.js";
export { levelIndex, levelMeant, type QuantileBlock, roundLevel } from "./forecast/types/quantile.js";
export { WIDE_OPTIONS, type WideOptions } from "./forecast/wide/options.js";
export { longTableOf } from "./forecast/wide/pivot-forecasts.js";
export { roundsOfTasks } from "./hub/config-keys.js";
export { nameOfPath, TABLE_FILE } from "./hub/file-names.js";
export { type Json, jsonList, jsonObject } from "./hub/json.js";
export type { HubFile, TargetRules } from "./hub/layout.js";
export { MATCHING_OPTIONS } from "./hub/layout.js";
export { isJoint, OUTPUT_KEYS, OUTPUT_NAMES, type OutputKey, type OutputName } from "./hub/output-names.js";
export type { Lookup, Part } from "./hub/parts.js";
export { problemCsv } from "./hub/problem-csv.js";
export { hubProblemFrame, hubProblemTable, problemsFromFrame, problemsOfPart, unreadable } from "./hub/problems.js";
export { findRepeats, type LevelSet, levelProblems, levelSetsOf } from "./hub/review.js";
export {
  inRounds,
  keepKeys,
  readSelection,
  requireKnown,
  requireSeen,
  type SeenNames,
  type Selection,
  type SelectionOptions,
  selectRows,
} from "./hub/selection.js";
export type {
  FileParts,
  ForecastSource,
  OnLookup,
  PastObservations,
  ReadingOptions,
  SourceFacts,
} from "./hub/source.js";
export type { Task } from "./hub/tasks.js";
export { namesHorizon, namesRound } from "./join/column-kinds.js";
export { doubtsInUse } from "./join/doubtful.js";
export { assumedTotals } from "./join/fixed-keys.js";
export { hasObservations, joinTable, targetNames } from "./join/join-observations.js";
export { KeyNumbering } from "./join/key-index.js";
export { explainMismatch, type KeyValues, keyValuesOfPieces, mergeKeyValues } from "./join/mismatch.js";
export { type JoinColumns, type PairingOptions, readJoinColumns } from "./join/pairing.js";
export { type JoinFacts, joinNotes, mergeJoinFacts, reviewMatches, unnamedTarget } from "./join/review.js";
export { type Series, SeriesSet, seriesKeys } from "./join/series.js";
export type { ObservedColumns } from "./join/target-columns.js";
export { trueOrFalse } from "./options.js";
export { essenceOf } from "./select/essence.js";
export { columnsOfFilter, isNarrowing } from "./select/match-rows.js";
