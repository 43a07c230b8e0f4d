import {
  checkOptions,
  confidenceLevel,
  counted,
  type ResultTable,
  reportProblems,
  type TableLike,
} from "@forescore/frames/tables";
import { circularBlocks, confidenceSetPValues } from "@forescore/metrics/kernels";
import { pooled } from "../../summarise/pooling.js";
import { mean } from "../../summarise/summarise.js";
import type { AlignedGroup } from "../align.js";
import { type Comparison, type ComparisonOptions, listProblem, prepareComparison } from "../comparison.js";
import { comparisonTable, rowsByModel } from "../result-rows.js";
import {
  bootstrapFor,
  datesOfGroup,
  datesOfTargets,
  RESAMPLING_OPTIONS,
  type ResamplingOptions,
  tooFewDates,
} from "./dates.js";

export interface ConfidenceSetOptions extends Omit<ComparisonOptions, "baseline">, ResamplingOptions {}

/** For each of a group's models: its mean score on the shared targets, its p-value, and the verdict. */
export interface GroupSet {
  readonly means: Float64Array;
  readonly pValues: Float64Array;
  readonly included: (boolean | null)[];
}

/** Below this share of a group's targets, a set says little of the whole. */
const FEW_SHARED = 0.5;

/** The group with only the targets that all its models have, and the number of all its targets. */
function sharedPart(group: AlignedGroup): [AlignedGroup, number] {
  const counts = new Map<number, number>();
  for (const { targets } of group.models)
    for (const target of targets) counts.set(target, (counts.get(target) ?? 0) + 1);
  const models = group.models.map((model) => {
    const isShared = (_: number, k: number): boolean => counts.get(model.targets[k]) === group.models.length;
    return {
      ...model,
      scored: model.scored.filter(isShared),
      targets: model.targets.filter(isShared),
      values: model.values.filter(isShared),
    };
  });
  return [{ ...group, models }, counts.size];
}

/**
 * The models that can be tested together on at least half of a group's targets, taken in order of their number of scores.
 * In a real hub, all models together share next to nothing.
 */
export function wellCovered(group: AlignedGroup): AlignedGroup {
  const all = new Set<number>();
  for (const { targets } of group.models) for (const target of targets) all.add(target);
  let shared = all;
  const kept = group.models
    .toSorted((a, b) => b.targets.length - a.targets.length)
    .filter(({ targets }) => {
      const both = targets.filter((target) => shared.has(target));
      if (both.length < FEW_SHARED * all.size) return false;
      shared = new Set(both);
      return true;
    });
  return kept.length > 1
    ? { ...group, models: group.models.filter((model) => kept.includes(model)) }
    : { ...group, models: [] };
}

/** Makes the function that finds a group's model confidence set. */
export function setFinder(comparison: Comparison, options: ResamplingOptions): (group: AlignedGroup) => GroupSet {
  // Rounded, as 1 - 0.95 is just above 0.05.
  const alpha = Number((1 - confidenceLevel(options)).toFixed(12));
  const allDates = datesOfTargets(comparison, options);
  return (whole) => {
    const list = (code: string, message: string, model?: unknown): void =>
      listProblem(comparison, whole, code, message, model);
    const [group, targets] = sharedPart(whole);
    const { models } = group;
    const dates = datesOfGroup(group, allDates);
    const bootstrap = bootstrapFor(dates.count, options);
    const shared = models[0].targets.length;
    // Each date weighs as much as it has targets, so that the mean of the losses is the model's mean score.
    const losses = models.map(({ targets: own, values }) => {
      const sums = new Float64Array(dates.count);
      for (let k = 0; k < own.length; k++) sums[dates.of(own[k])] += values[k];
      return sums.map((total) => total / (shared / dates.count));
    });
    const { pooling } = comparison;
    const means = Float64Array.from(losses, (own, i) => (pooling ? pooled(pooling, models[i].scored) : mean(own)));
    const pValues = new Float64Array(models.length).fill(Number.NaN);
    const finite = models.flatMap((_, i) => (Number.isFinite(means[i]) ? [i] : []));

    if (shared < FEW_SHARED * targets || shared === 0) {
      const fix =
        "Leave out sparse models, keep well-covered targets with filter_scores, or fill the gaps with impute_missing_scores.";
      list(
        "few_shared_targets",
        `All ${models.length} models share ${shared} of ${counted(targets, "target")}, and the confidence set uses only those. ${fix}`,
      );
    }
    for (const [i, { name }] of models.entries()) {
      if (shared > 0 && !finite.includes(i))
        list("infinite_scores", "A score is infinite, so the model is left out of the test.", name);
    }
    if (shared > 0 && finite.length < 2)
      list("single_model", "There are no two models to test here, so there is no confidence set.");
    else if (shared > 0 && dates.count < bootstrap.needed)
      list("too_few_dates", tooFewDates(dates.count, bootstrap.needed, "a confidence set"));
    else if (shared > 0) {
      const found = confidenceSetPValues(
        finite.map((i) => losses[i]),
        circularBlocks(dates.count, bootstrap),
      );
      finite.forEach((i, k) => {
        pValues[i] = found[k];
        if (Number.isNaN(found[k]))
          list(
            "constant_difference",
            "The model differs from the other best ones by the same amount whichever dates are drawn, so it has no p-value.",
            models[i].name,
          );
      });
    }
    return { means, pValues, included: Array.from(pValues, (p) => (Number.isNaN(p) ? null : p >= alpha)) };
  };
}

/**
 * The models that cannot be told from the best (Hansen, Lunde and Nason 2011), on the targets that all models share: a row
 * a model, with its mean score there, `pval` and `included`.
 */
export function model_confidence_set(scores: TableLike, options: ConfidenceSetOptions = {}): ResultTable {
  checkOptions("model_confidence_set", options, [
    "compare",
    "by",
    "metric",
    "weights",
    "on_problem",
    ...RESAMPLING_OPTIONS,
  ]);
  const comparison = prepareComparison(scores, options);
  const find = setFinder(comparison, options);
  const rows = comparison.groups.flatMap((group) => {
    const { means, pValues, included } = find(group);
    return rowsByModel(group, [means, pValues, included]);
  });
  const table = comparisonTable(comparison, [comparison.metric, "pval", "included"], rows);
  reportProblems("model_confidence_set", table.listProblems(), options);
  return table;
}
