import {
  checkOptions,
  countColumn,
  counted,
  ForescoreError,
  type Groups,
  groupedLike,
  groupRows,
  invalidOption,
  type MetricColumn,
  members,
  notesOf,
  numberColumn,
  type Problem,
  partitionGroups,
  reportProblems,
  type Scores,
  scoresTable,
  show,
  type TableLike,
  withoutRepeats,
} from "@forescore/frames/tables";
import { describeMetric, RANK, STANDARDISED_RANK } from "../score/metric-columns.js";
import { poolingOf } from "../summarise/pooling.js";
import { metricColumn, type ScoreTable } from "../summarise/score-table.js";
import { type ComparisonOptions, comparisonProblems, prepareComparison } from "./comparison.js";
import { separatingColumns } from "./unpaired.js";

export interface RankOptions extends Pick<ComparisonOptions, "compare" | "metric" | "on_problem"> {}

const COLUMNS = [RANK, STANDARDISED_RANK];

/** Each row's rank among those of its case that have a value, and the number of those. Equal values share their mean rank. */
function rankWithin(cases: Groups, values: Float64Array): { ranks: Float64Array; sizes: Float64Array } {
  const [ranks, sizes] = [0, 1].map(() => new Float64Array(values.length).fill(Number.NaN));
  const byCase = partitionGroups(cases);
  for (let id = 0; id < cases.count; id++) {
    const rows = members(byCase, id).filter((row) => !Number.isNaN(values[row]));
    rows.sort((a, b) => (values[a] === values[b] ? 0 : values[a] - values[b]));
    for (let start = 0, end = 0; start < rows.length; start = end) {
      while (end < rows.length && values[rows[end]] === values[rows[start]]) end++;
      for (let k = start; k < end; k++) {
        ranks[rows[k]] = (start + 1 + end) / 2;
        sizes[rows[k]] = rows.length;
      }
    }
  }
  return { ranks, sizes };
}

/** Refuses to overwrite a column of the user's. Ranks from an earlier call are replaced. */
function requireFreeNames({ frame, schema }: ScoreTable): void {
  const taken = COLUMNS.find((name) => frame.has(name) && !schema.metrics.find((own) => own.name === name)?.rank);
  if (taken === undefined) return;
  throw new ForescoreError("name_clash", `add_ranks: the scores have a column ${show(taken)} of their own. Rename it.`);
}

/** Refuses to impute scores that have ranks, since a further model in a case changes those of the others. */
export function refuseRanks({ schema }: ScoreTable): void {
  const ranks = schema.metrics.find(({ rank }) => rank);
  if (!ranks) return;
  const message = `${show(ranks.name)} would be out of date. Impute first, then add the ranks.`;
  throw new ForescoreError("ranks_before_imputing", message);
}

/** The problem of cases in which one model has a score. If all are such, it names the columns that keep the models apart. */
function loneModels(
  { frame }: ScoreTable,
  compare: string,
  caseColumns: readonly string[],
  sizes: Float64Array,
): Problem[] {
  const alone = sizes.filter((size) => size === 1).length;
  if (alone === 0) return [];
  const isApart = !sizes.some((size) => size > 1) && groupRows(frame.select([compare])).count > 1;
  const columns = isApart ? separatingColumns(frame, caseColumns, compare) : [];
  const cause =
    columns.length > 0 ? ` The models' forecasts differ in ${columns.map((name) => show(name)).join(", ")}.` : "";
  const message = `Only one model has a score in ${counted(alone, "case")}. There its rank is 1, and its standardised rank is missing.${cause}`;
  return [{ code: "single_model", message }];
}

/**
 * Ranks the n models that have a score in each case, which is a forecast's unit without the model. `rank` is 1 for the best,
 * and equal scores share their mean rank. `standardised_rank` is (n - rank) / (n - 1): 1 for the best, and 0 for the worst.
 * Both are metrics, which summaries average. Ranks are not proper scores.
 *
 * @returns The scores, with `rank` and `standardised_rank`.
 */
export function add_ranks(scores: TableLike, options: RankOptions = {}): Scores {
  checkOptions("add_ranks", options, ["compare", "metric", "on_problem"]);
  const comparison = prepareComparison(scores, options);
  const { scores: table, compare, metric } = comparison;
  const { frame, schema } = table;
  const ranked = metricColumn(schema, metric);
  if (ranked.rank || ranked.skill) throw invalidOption("metric", metric, "a score of single forecasts, such as wis");
  requireFreeNames(table);
  const by = [...new Set([...comparison.unit, ...comparison.by])].filter((name) => name !== compare);
  // The comparison's own values may be weighted, and a weight of 0 would make all the models of a case equal.
  const values = poolingOf(table, ranked)?.terms ?? numberColumn(frame, metric);
  const { ranks, sizes } = rankWithin(groupRows(frame.select(by)), values);
  const standardised = ranks.map((rank, row) => (sizes[row] - rank) / (sizes[row] - 1));
  const problems = [...comparisonProblems(comparison), ...loneModels(table, compare, by, sizes)];
  reportProblems("add_ranks", problems, options);
  const added = COLUMNS.map((name): MetricColumn => ({ ...describeMetric(name), rank: { metric, compare, by } }));
  const result = scoresTable(
    frame.drop(COLUMNS.map(countColumn)).assign([
      [RANK, ranks],
      [STANDARDISED_RANK, standardised],
    ]),
    { ...schema, metrics: [...schema.metrics.filter(({ name }) => !COLUMNS.includes(name)), ...added] },
    () => withoutRepeats([...notesOf(scores).problems(), ...problems]),
  );
  return groupedLike(result, scores);
}
