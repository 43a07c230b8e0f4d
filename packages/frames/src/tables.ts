// What `core` uses of errors, options, frames, schemas and result tables. None of it is public.
export { ForescoreError, showPlace } from "./error.js";
export { checkOptions, choice, confidenceLevel, invalidOption, type Names, nameList, wholeOption } from "./options.js";
export { type Problem, type ProblemOptions, problemsByCode, reportProblems, showProblem } from "./result/problems.js";
export { annotationsOf, problemsOf, ResultTable, resultTable } from "./result/result-table.js";
export { RowProblem } from "./result/row-problem.js";
export { BOOKKEEPING_COLUMNS, Scores, scoresTable, scoreUnit } from "./result/scores.js";
export { type Column, constant, DictionaryColumn, isMissing, take, takeIntegers, takeNumbers } from "./table/column.js";
export { Frame, type FramePiece, type TableLike, toFrame } from "./table/frame.js";
export {
  type Groups,
  groupRows,
  groupRowsSorted,
  members,
  type Partition,
  partition,
  partitionGroups,
} from "./table/groups.js";
export { escapeHtml } from "./table/html-table.js";
export {
  compareKeys,
  distinctKeys,
  encode,
  encodeSorted,
  keysAt,
  keyText,
  keyValue,
  rowKey,
  takeKeys,
  withPlainKeys,
} from "./table/keys.js";
export { columnMeant, plainName } from "./table/names.js";
export { cellNumber, numberColumn } from "./table/numbers.js";
export { sequence } from "./table/sequences.js";
export { concatenate, stackFrames, totalLength } from "./table/stack.js";
export { printable } from "./table/text-table.js";
export { counted, show, showKeys, showList } from "./wording.js";
