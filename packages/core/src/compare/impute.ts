import {
  type Column,
  checkOptions,
  choice,
  concatenate,
  constant,
  type DictionaryColumn,
  encodeSorted,
  Frame,
  groupedLike,
  invalidOption,
  keysAt,
  type Label,
  type MetricColumn,
  members,
  notesOf,
  numberColumn,
  type Problem,
  type ProblemOptions,
  partition,
  reportProblems,
  SCORED_ON,
  type Scores,
  scoresTable,
  scoreUnit,
  type TableLike,
  take,
  takeNumbers,
  variesWithin,
} from "@forescore/frames/tables";
import { hasIdeal, isRatio } from "../score/metric-columns.js";
import { comparedColumn, readScores, refuseSkill } from "../summarise/score-table.js";
import { mean } from "../summarise/summarise.js";
import { findCases } from "./align.js";
import { modelCode, refuseWholeSummaries } from "./filter.js";
import { refuseRanks } from "./ranks.js";
import { falseGaps } from "./unpaired.js";

export interface ImputeOptions extends ProblemOptions {
  /** A gap gets its case's worst or mean score of each metric, a missing score, or that of one model. */
  readonly strategy: "worst" | "mean" | "missing" | { readonly model: Label };
  /** The column of models; by default `model`, or else `model_id`. */
  readonly compare?: string;
}

type Combine = (values: Float64Array, metric: MetricColumn) => number;

/** The highest score. A missing forecast covers no observation, and is neither biased nor too wide or narrow. */
const worst: Combine = (values, metric) => {
  if (!hasIdeal(metric)) return values.reduce((a, b) => Math.max(a, b));
  return metric.best === 0 || isRatio(metric) ? Number.NaN : 0;
};

/** For a strategy: which of a case's rows it draws on, and how it makes one score of theirs. */
function readStrategy(
  strategy: ImputeOptions["strategy"],
  models: DictionaryColumn,
): [(row: number) => boolean, Combine] {
  if (typeof strategy === "object" && strategy !== null) {
    checkOptions("impute_missing_scores, strategy", strategy, ["model"]);
    const code = modelCode(models, strategy.model);
    return [(row) => models.codes[row] === code, mean];
  }
  if (strategy === undefined)
    throw invalidOption("strategy", strategy, '"worst", "mean", "missing" or { model: name }');
  const name = choice("strategy", strategy, ["worst", "mean", "missing"]);
  return [() => name !== "missing", name === "worst" ? worst : mean];
}

/** A forecast that a model lacks: a row of another model for that case, a row of this model, and the scores to give it. */
interface Gap {
  readonly caseRow: number;
  readonly modelRow: number;
  readonly fills: readonly number[];
}

/**
 * Adds a row for each case that a model did not forecast and another did, and the column `imputed` that marks them.
 *
 * @returns The scores and the added rows, with `imputed`.
 */
export function impute_missing_scores(data: TableLike, options: ImputeOptions): Scores {
  checkOptions("impute_missing_scores", options ?? {}, ["strategy", "compare", "on_problem"]);
  const scores = readScores(data);
  const { frame, schema, metrics } = scores;
  const compare = comparedColumn(scores, options?.compare);
  const models = encodeSorted(frame.column(compare));
  const [drawsOn, combine] = readStrategy(options?.strategy, models);
  refuseSkill(scores, "skill_before_imputing", "Impute");
  refuseRanks(scores);
  refuseWholeSummaries(scores, compare);
  const unit = scoreUnit(frame, schema, compare);
  const cases = findCases(frame, unit, compare);
  const byCase = partition(cases.ids, cases.count);
  const columns = metrics.map((name) => numberColumn(frame, name));
  const modelRows = models.values.map((_, code) => models.codes.indexOf(code));

  const gaps: Gap[] = [];
  const problems: Problem[] = falseGaps(scores, compare);
  for (let caseId = 0; caseId < cases.count; caseId++) {
    const rows = members(byCase, caseId);
    if (rows.length === models.values.length) continue;
    const sources = rows.filter(drawsOn);
    const fills = columns.map((column, k) => {
      const values = takeNumbers(column, sources).filter((value) => !Number.isNaN(value));
      return values.length > 0 ? combine(values, schema.metrics[k]) : Number.NaN;
    });
    const present = new Set(rows.map((row) => models.codes[row]));
    models.values.forEach((model, code) => {
      if (present.has(code)) return;
      gaps.push({ caseRow: sources[0] ?? rows[0], modelRow: modelRows[code], fills });
      if (sources.length > 0 || options.strategy === "missing") return;
      const message =
        "The model to copy scores from did not forecast this case either, so the imputed scores are missing.";
      problems.push({
        code: "not_imputed",
        message,
        unit: { ...keysAt(frame.select(unit), rows[0]), [compare]: model },
      });
    });
  }

  const caseColumns = unit.filter((name) => name !== compare);
  // A column that was added after scoring may describe the case, as a region does, or the model, as a team does.
  const added = (name: string): Column => {
    const metric = metrics.indexOf(name);
    if (metric >= 0) return Float64Array.from(gaps, ({ fills }) => fills[metric]);
    if (name === "imputed") return constant(true, gaps.length);
    const from = (row: "caseRow" | "modelRow"): Column =>
      take(
        frame.column(name),
        gaps.map((gap) => gap[row]),
      );
    if (caseColumns.includes(name) || name === SCORED_ON) return from("caseRow");
    if (!variesWithin(frame, name, [compare])) return from("modelRow");
    return variesWithin(frame, name, caseColumns) ? constant(null, gaps.length) : from("caseRow");
  };
  const marked = frame.has("imputed") ? frame : frame.assign([["imputed", constant(false, frame.length)]]);
  const filled = new Frame([...marked.columns].map(([name, column]) => [name, concatenate([column, added(name)])]));
  reportProblems("impute_missing_scores", problems, options);
  return groupedLike(
    scoresTable(filled, schema, () => [...notesOf(data).problems(), ...problems]),
    data,
  );
}
