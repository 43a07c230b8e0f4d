import {
  checkOptions,
  choice,
  confidenceLevel,
  type ResultTable,
  reportProblems,
  type TableLike,
} from "@forescore/frames/tables";
import type { AlignedGroup } from "../align.js";
import { type Comparison, type ComparisonOptions, prepareComparison } from "../comparison.js";
import { comparisonTable, rowsByModel } from "../result-rows.js";
import { bootstrapSet } from "./bootstrap-set.js";
import { RESAMPLING_OPTIONS, type ResamplingOptions } from "./dates.js";
import type { HorizonOptions } from "./horizon.js";
import { checkMethodOptions } from "./interval-method.js";
import { pairwiseSet, type SetEvidence } from "./pairwise-set.js";

const METHODS = ["bootstrap", "pairwise"] as const;

export interface ConfidenceSetOptions extends Omit<ComparisonOptions, "baseline">, ResamplingOptions, HorizonOptions {
  /** By default `"bootstrap"`, on the cases that all models share. `"pairwise"` uses those that each two share. */
  readonly method?: "bootstrap" | "pairwise";
}

/** The evidence on a group's models, with the verdict on each that has a p-value. */
export interface GroupSet extends SetEvidence {
  readonly included: (boolean | null)[];
}

/** Makes the function that finds a group's model confidence set. */
export function setFinder(comparison: Comparison, options: ConfidenceSetOptions): (group: AlignedGroup) => GroupSet {
  // Rounded, as 1 - 0.95 is just above 0.05.
  const alpha = Number((1 - confidenceLevel(options)).toFixed(12));
  const find =
    options.method === "pairwise" ? pairwiseSet(comparison, options, alpha) : bootstrapSet(comparison, options);
  return (group) => {
    const found = find(group);
    return { ...found, included: Array.from(found.pValues, (p) => (Number.isNaN(p) ? null : p >= alpha)) };
  };
}

/**
 * The models that cannot be told from the best: a row a model, with its mean score, `pval` and `included`. The bootstrap
 * (Hansen, Lunde and Nason 2011) tests and averages on the cases that all models share. The pairwise method puts each two
 * models to the jackknife test, and its mean is of all the model's own cases.
 *
 * @returns The model, the columns of `by`, the mean score as `<metric>`, `pval` and `included`.
 */
export function model_confidence_set(scores: TableLike, options: ConfidenceSetOptions = {}): ResultTable {
  const own = ["compare", "by", "metric", "weights", "on_problem", "method", "horizon"];
  checkOptions("model_confidence_set", options, [...own, ...RESAMPLING_OPTIONS]);
  checkMethodOptions("model_confidence_set", options, choice("method", options.method, METHODS), METHODS);
  const comparison = prepareComparison(scores, options);
  const find = setFinder(comparison, options);
  const rows = comparison.groups.flatMap((group) => {
    const { means, pValues, included, connected } = find(group);
    return rowsByModel(group, [means, pValues, included], connected);
  });
  const table = comparisonTable(comparison, [comparison.metric, "pval", "included"], rows);
  reportProblems("model_confidence_set", table.listProblems(), options);
  return table;
}
