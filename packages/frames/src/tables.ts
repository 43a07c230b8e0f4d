// What `core` uses of errors, options, frames, schemas and result tables. None of it is public.

export { type ErrorDetails, ForescoreError, showPlace, UselessOption } from "./error.js";
export { csvChunks } from "./formats/csv/write.js";
export { checkOptions, choice, confidenceLevel, invalidOption, type Names, nameList, wholeOption } from "./options.js";
export { lazily, mixedScales, type Notes, staleSkills } from "./result/changes.js";
export { combineTables } from "./result/combine.js";
export type { MetricName, MetricNames } from "./result/metric-names.js";
export { GROUP_MEASURES } from "./result/metric-names.js";
export { plainTable } from "./result/plain-table.js";
export {
  isProblemRows,
  type ProblemBatch,
  type ProblemRows,
  problemAt,
  problemsOfBatches,
} from "./result/problem-rows.js";
export {
  type Problem,
  type ProblemOptions,
  problemsByCode,
  problemText,
  reportProblems,
  showProblem,
  warnUnused,
  withoutRepeats,
} from "./result/problems.js";
export { notesOf, ResultTable, resultTable, schemaOf } from "./result/result-table.js";
export { RowProblem } from "./result/row-problem.js";
export { foldScoredOn, unlikeForecasts } from "./result/scored-on.js";
export { Scores, scoresTable, withFewerRows } from "./result/scores.js";
export { type KeyRoles, keyRoles, MODEL_COLUMNS, ROUND_COLUMNS, TARGET_COLUMNS } from "./schema/key-roles.js";
export type { KeyLabels } from "./schema/schema.js";
export {
  countColumn,
  isBookkeeping,
  type JoinNotes,
  type MetricColumn,
  metricNames,
  NATURAL,
  renameSchema,
  resultSchema,
  SCALE,
  SCORED_ON,
  type Schema,
  type SkillOrigin,
  showJoin,
} from "./schema/schema.js";
export { FORECAST_TYPE_NAMES, type ForecastTypeName, type Label, type Settings } from "./schema/settings.js";
export { keyColumnsOfScores, scoreUnit } from "./schema/unit.js";
export { lastRounds } from "./select/last-rounds.js";
export { type Findings, isNarrowing, matchRows } from "./select/match-rows.js";
export { reviewSelection } from "./select/review-selection.js";
export {
  ROW_FILTER_OPTIONS,
  type RowFilter,
  type RowFilterOptions,
  readRowFilter,
  type Where,
} from "./select/row-filter.js";
export { selectFrameRows } from "./select/select-frame.js";
export {
  type Column,
  constant,
  DictionaryColumn,
  isMissing,
  mapKeys,
  take,
  takeIntegers,
  takeNumbers,
} from "./table/column.js";
export { DeferredNumbers } from "./table/deferred-numbers.js";
export {
  Frame,
  type FramePiece,
  groupedLike,
  type TableLike,
  toFrame,
  toGroupedFrame,
  usualGroups,
} from "./table/frame.js";
export {
  countDistinct,
  type Groups,
  groupRows,
  groupRowsSorted,
  members,
  type Partition,
  partition,
  partitionGroups,
  variesWithin,
} from "./table/groups.js";
export { escapeHtml } from "./table/html-table.js";
export {
  coded,
  compareKeys,
  distinctKeys,
  encode,
  encodeSorted,
  keysAt,
  keyText,
  keyValue,
  rowKey,
  takeKeys,
  unitKey,
  withPlainKeys,
} from "./table/keys.js";
export { checkTextColumns, columnMeant, listed, matchNames, plainName } from "./table/names.js";
export { cellNumber, numberColumn } from "./table/numbers.js";
export { sequence } from "./table/sequences.js";
export { concatenate, stackFrames, stackWithLines, totalLength } from "./table/stack.js";
export { stepsAfter, stepsOf, usualGap } from "./table/steps.js";
export { printable } from "./table/text-table.js";
export { compareTimes, compareWithBound, holdsDates, timeOption } from "./table/time.js";
export { counted, show, showKeys, showList, showOptions } from "./wording.js";
