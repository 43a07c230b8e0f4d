import type { Label } from "@forescore/frames/forecasts";
import {
  type Column,
  checkOptions,
  choice,
  concatenate,
  constant,
  type DictionaryColumn,
  encodeSorted,
  ForescoreError,
  Frame,
  invalidOption,
  keysAt,
  keyText,
  members,
  numberColumn,
  type Problem,
  type ProblemOptions,
  partition,
  problemsOf,
  reportProblems,
  type Scores,
  scoresTable,
  show,
  showList,
  type TableLike,
  take,
  takeNumbers,
} from "@forescore/frames/tables";
import { comparedColumn, readScores } from "../summarise/score-table.js";
import { mean } from "../summarise/summarise.js";
import { findTargets } from "./align.js";

export interface FilterOptions extends ProblemOptions {
  /** The share of models, from 0 to 1, that must have forecast a target. By default 1, or 0 when `include` is given. */
  readonly min_coverage?: number;
  /** Models that must all have forecast a target. */
  readonly include?: Label | readonly Label[];
  /** The column of models; by default `model`, or else `model_id`. */
  readonly compare?: string;
}

export interface ImputeOptions extends ProblemOptions {
  /** A gap gets its target's highest or mean score of each metric, a missing score, or that of one model. */
  readonly strategy: "worst" | "mean" | "missing" | { readonly model: Label };
  /** The column of models; by default `model`, or else `model_id`. */
  readonly compare?: string;
}

function modelCode({ values }: DictionaryColumn, name: Label): number {
  const code = values.findIndex((value) => keyText(value) === keyText(name));
  if (code >= 0) return code;
  throw new ForescoreError("unknown_model", `There is no model ${show(name)}. Choose from ${showList(values, 60)}.`);
}

/** Keeps the targets that enough models forecast, so that mean scores are over comparable sets. */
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
  const { ids, count } = findTargets(scores, compare);
  const [present, included] = [new Int32Array(count), new Int32Array(count)];
  ids.forEach((target, row) => {
    present[target]++;
    if (required.has(models.codes[row])) included[target]++;
  });
  const frame = scores.frame.filter(
    (row) => present[ids[row]] / models.values.length >= min_coverage && included[ids[row]] === required.size,
  );
  const message =
    'No target was forecast by enough models, so no scores are left. Lower "min_coverage", or leave out sparse models.';
  const problems = frame.length === 0 && scores.frame.length > 0 ? [{ code: "nothing_left", message }] : [];
  reportProblems("filter_scores", problems, options);
  return scoresTable(frame, scores.metrics, [...problemsOf(data), ...problems]);
}

/** For a strategy: which of a target's rows it draws on, and how it makes one score of theirs. */
function readStrategy(
  strategy: ImputeOptions["strategy"],
  models: DictionaryColumn,
): [(row: number) => boolean, (values: Float64Array) => number] {
  if (typeof strategy === "object" && strategy !== null) {
    checkOptions("impute_missing_scores, strategy", strategy, ["model"]);
    const code = modelCode(models, strategy.model);
    return [(row) => models.codes[row] === code, mean];
  }
  if (strategy === undefined)
    throw invalidOption("strategy", strategy, '"worst", "mean", "missing" or { model: name }');
  const name = choice("strategy", strategy, ["worst", "mean", "missing"]);
  return [() => name !== "missing", name === "worst" ? (values) => values.reduce((a, b) => Math.max(a, b)) : mean];
}

/** Adds a row for each target that a model did not forecast and another did, and the column `imputed` that marks them. */
export function impute_missing_scores(data: TableLike, options: ImputeOptions): Scores {
  checkOptions("impute_missing_scores", options ?? {}, ["strategy", "compare", "on_problem"]);
  const scores = readScores(data);
  const { frame, metrics, unit } = scores;
  const compare = comparedColumn(scores, options?.compare);
  const models = encodeSorted(frame.column(compare));
  const [drawsOn, combine] = readStrategy(options?.strategy, models);
  const skill = metrics.find((name) => name.endsWith("_relative_skill"));
  if (skill)
    throw new ForescoreError(
      "skill_before_imputing",
      `"${skill}" would be out of date. Impute first, then add the relative skill.`,
    );
  const targets = findTargets(scores, compare);
  const byTarget = partition(targets.ids, targets.count);
  const columns = metrics.map((name) => numberColumn(frame, name));

  const gaps: { row: number; model: unknown; fills: number[] }[] = [];
  const problems: Problem[] = [];
  for (let target = 0; target < targets.count; target++) {
    const rows = members(byTarget, target);
    if (rows.length === models.values.length) continue;
    const sources = rows.filter(drawsOn);
    const fills = columns.map((column) => {
      const values = takeNumbers(column, sources).filter((value) => !Number.isNaN(value));
      return values.length > 0 ? combine(values) : Number.NaN;
    });
    const present = new Set(rows.map((row) => models.codes[row]));
    models.values.forEach((model, code) => {
      if (present.has(code)) return;
      gaps.push({ row: rows[0], model, fills });
      if (sources.length > 0 || options.strategy === "missing") return;
      const message =
        "The model to copy scores from did not forecast this target either, so the imputed scores are missing.";
      problems.push({
        code: "not_imputed",
        message,
        unit: { ...keysAt(frame.select(unit), rows[0]), [compare]: model },
      });
    });
  }

  const added = (name: string): Column => {
    const metric = metrics.indexOf(name);
    if (metric >= 0) return Float64Array.from(gaps, ({ fills }) => fills[metric]);
    if (name === compare) return gaps.map(({ model }) => model);
    if (name === "imputed") return constant(true, gaps.length);
    return take(
      frame.column(name),
      gaps.map(({ row }) => row),
    );
  };
  const marked = frame.has("imputed") ? frame : frame.assign([["imputed", constant(false, frame.length)]]);
  const filled = new Frame([...marked.columns].map(([name, column]) => [name, concatenate([column, added(name)])]));
  reportProblems("impute_missing_scores", problems, options);
  return scoresTable(filled, metrics, [...problemsOf(data), ...problems]);
}
