import {
  checkOptions,
  type DictionaryColumn,
  encodeSorted,
  ForescoreError,
  groupedLike,
  invalidOption,
  keyText,
  type Label,
  type ProblemOptions,
  reportProblems,
  SCALE,
  type Scores,
  show,
  showList,
  type TableLike,
  variesWithin,
  withFewerRows,
} from "@forescore/frames/tables";
import { comparedColumn, readScores, refuseSkill, type ScoreTable } from "../summarise/score-table.js";
import { findCases, pairingUnit } from "./align.js";
import { falseGaps } from "./unpaired.js";

export interface FilterOptions extends ProblemOptions {
  /** The share of models, from 0 to 1, that must have forecast a case. By default 1, or 0 when `include` is given. */
  readonly min_coverage?: number;
  /** Models that must all have forecast a case. */
  readonly include?: Label | readonly Label[];
  /** The column of models; by default `model`, or else `model_id`. */
  readonly compare?: string;
}

export function modelCode({ values }: DictionaryColumn, name: Label): number {
  const code = values.findIndex((value) => keyText(value) === keyText(name));
  if (code >= 0) return code;
  throw new ForescoreError("unknown_model", `There is no model ${show(name)}. Choose from ${showList(values, 60)}.`);
}

/** Refuses summaries with one row for each model and case, in which no gap is left to be seen. */
export function refuseWholeSummaries({ frame, schema }: ScoreTable, compare: string): void {
  if (schema.rows !== "summaries") return;
  const groups = [...schema.roles.targets, SCALE].filter((name) => frame.has(name));
  const caseColumns = schema.unit.filter((name) => name !== compare && frame.has(name));
  if (caseColumns.some((name) => variesWithin(frame, name, groups)) || !frame.has("count")) return;
  if (!variesWithin(frame, "count", groups)) return;
  const message =
    "These are summaries, which do not show which cases a model skipped. Give the scores of single forecasts, and summarise afterwards.";
  throw new ForescoreError("summarised_scores", message);
}

/**
 * Keeps the cases that enough models forecast, so that mean scores are over comparable sets.
 *
 * @returns The scores of the cases that stay.
 */
export function filter_scores(data: TableLike, options: FilterOptions = {}): Scores {
  checkOptions("filter_scores", options, ["min_coverage", "include", "compare", "on_problem"]);
  const { include, min_coverage = include === undefined ? 1 : 0 } = options;
  if (typeof min_coverage !== "number" || !(min_coverage >= 0 && min_coverage <= 1)) {
    throw invalidOption("min_coverage", min_coverage, "a share from 0 to 1");
  }
  const scores = readScores(data);
  const compare = comparedColumn(scores, options.compare);
  const models = encodeSorted(scores.frame.column(compare));
  const required = new Set([include ?? []].flat().map((name) => modelCode(models, name)));
  refuseWholeSummaries(scores, compare);
  const { ids, count } = findCases(scores.frame, pairingUnit(scores, compare), compare);
  const [present, included] = [new Int32Array(count), new Int32Array(count)];
  ids.forEach((caseId, row) => {
    present[caseId]++;
    if (required.has(models.codes[row])) included[caseId]++;
  });
  const frame = scores.frame.filter(
    (row) => present[ids[row]] / models.values.length >= min_coverage && included[ids[row]] === required.size,
  );
  if (frame.length < scores.frame.length) refuseSkill(scores, "skill_before_filtering", "Filter");
  const message =
    'No case was forecast by enough models, so no scores are left. Lower "min_coverage", or leave out sparse models.';
  const lost = frame.length < scores.frame.length ? falseGaps(scores, compare) : [];
  const problems = frame.length === 0 && scores.frame.length > 0 ? [{ code: "nothing_left", message }, ...lost] : lost;
  reportProblems("filter_scores", problems, options);
  return groupedLike(withFewerRows(data, scores.schema, frame, problems), data);
}
