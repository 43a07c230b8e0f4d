// How much of a group each model forecast.

import {
  checkOptions,
  counted,
  groupedLike,
  groupRows,
  invalidOption,
  keysAt,
  keyText,
  type Label,
  type Names,
  numberColumn,
  type Problem,
  type ProblemOptions,
  reportProblems,
  type Scores,
  scoreUnit,
  type TableLike,
  usualGroups,
  withFewerRows,
} from "@forescore/frames/tables";
import { comparedColumn, groupColumns, readScores, refuseSkill, type ScoreTable } from "../summarise/score-table.js";
import { checkBaseline } from "./comparison.js";

/** For each model in each group: its first row and its share. `ids` gives each row's place among them. */
export interface Shares {
  readonly ids: Readonly<Int32Array>;
  readonly first: Readonly<Int32Array>;
  readonly counts: Float64Array;
  readonly shares: Float64Array;
}

/** Each model's number of forecasts over the baseline's. In a group with no baseline, it is over the number of cases. */
export function modelShares(
  { frame, schema }: ScoreTable,
  compare: string,
  by: readonly string[],
  baseline?: Label,
): Shares {
  const groups = groupRows(frame.select(by));
  const { ids, first } = groupRows(frame.select([...by, compare]));
  const sizes = schema.rows === "summaries" && frame.has("count") ? numberColumn(frame, "count") : undefined;
  const cases = groupRows(
    frame.select([...new Set([...by, ...scoreUnit(frame, schema, compare)])].filter((name) => name !== compare)),
  );
  const [counts, largest, totals] = [first.length, cases.count, groups.count].map((length) => new Float64Array(length));
  for (let row = 0; row < ids.length; row++) {
    counts[ids[row]] += sizes?.[row] ?? 1;
    largest[cases.ids[row]] = Math.max(largest[cases.ids[row]], sizes?.[row] ?? 1);
  }
  for (const [k, row] of cases.first.entries()) totals[groups.ids[row]] += largest[k];
  for (const [k, row] of baseline === undefined ? [] : first.entries())
    if (keyText(frame.column(compare).at(row)) === keyText(baseline)) totals[groups.ids[row]] = counts[k];
  return { ids, first, counts, shares: counts.map((count, k) => count / totals[groups.ids[first[k]]]) };
}

export interface ModelFilterOptions extends ProblemOptions {
  /** The least share, from 0 to 1, that a model must have. */
  readonly min_share: number;
  /** The model whose number of forecasts counts as the whole. By default, the number of cases does. */
  readonly baseline?: Label;
  /** Columns within whose groups the shares are found; by default those of a `groupby`. Scales are always kept apart. */
  readonly by?: Names;
  /** The column of models; by default `model`, or else `model_id`. */
  readonly compare?: string;
}

export function checkMinShare(share: unknown): void {
  if (typeof share !== "number" || !(share >= 0 && share <= 1))
    throw invalidOption("min_share", share, "a share from 0 to 1, such as 0.75");
}

/** `filter_models` with no report of its problems. */
export function withoutSparseModels(
  data: TableLike,
  options: ModelFilterOptions,
): { table: Scores; problems: Problem[] } {
  const { min_share, baseline } = options;
  checkMinShare(min_share);
  const scores = readScores(data);
  const compare = comparedColumn(scores, options.compare);
  const by = groupColumns(scores, options.by ?? usualGroups(data)).filter((name) => name !== compare);
  if (baseline !== undefined) checkBaseline(scores, compare, baseline);
  const { ids, first, counts, shares } = modelShares(scores, compare, by, baseline);
  const keys = scores.frame.select([compare, ...by]);
  const problems = Array.from(first).flatMap((row, k) => {
    const message = `The model has ${counted(counts[k], "forecast")}, a share of ${Math.floor(shares[k] * 1000) / 1000}. That is under ${min_share}, so it is left out.`;
    return shares[k] < min_share ? { code: "small_share", message, unit: keysAt(keys, row) } : [];
  });
  if (problems.length > 0) refuseSkill(scores, "skill_before_filtering", "Filter");
  const kept = scores.frame.filter((row) => shares[ids[row]] >= min_share);
  return { table: groupedLike(withFewerRows(data, scores.schema, kept, problems), data), problems };
}

/**
 * Drops, and lists, the models that made too few forecasts. Do this before any comparison, as it changes the others' skill.
 *
 * @returns The scores of the models that stay.
 * @example
 * filter_models(scores, { min_share: 0.75, baseline: "hub-baseline", by: "target" });
 */
export function filter_models(scores: TableLike, options: ModelFilterOptions): Scores {
  checkOptions("filter_models", options ?? {}, ["min_share", "baseline", "by", "compare", "on_problem"]);
  const { table, problems } = withoutSparseModels(scores, options ?? {});
  reportProblems("filter_models", problems, options);
  return table;
}
